// Sets a report. All that varies arrives as JSON and is placed as strings, so none of it is ever read as markup.
#let report = json(bytes(sys.inputs.data))

#let ink = rgb("#14181f")
#let grey = rgb("#566070")
#let accent = rgb("#0b6fb8")
#let amber = rgb("#b45f06")
#let red = rgb("#b3202f")

// The fonts after Portent's own two come with the compiler. The machine's are never used.
#let spare = ("Libertinus Serif", "Inter", "New Computer Modern Math", "DejaVu Sans Mono")
#let mono = ("DejaVu Sans Mono", "Inter", ..spare)

#set document(title: report.title, author: report.authors)
#set text(font: ("Source Serif 4", ..spare), fallback: false, size: 10.5pt, fill: ink, lang: "en", region: "GB")
#set text(hyphenate: false, number-width: "tabular")
#set par(justify: true, leading: 0.62em, spacing: 0.95em)
#set page(
  paper: report.paper,
  margin: (x: report.margin * 1pt, top: 72pt, bottom: 72pt),
  header: context if counter(page).get().first() > 1 { align(center, text(8.5pt, grey, report.runningTitle)) },
  footer: context align(center, text(9pt, counter(page).display())),
)

// The main font has no place for an accent over a Greek letter.
#show regex("[α-ωΑ-Ω][\u{302}-\u{304}]"): it => math.equation(math.accent(..it.text.codepoints()))
#show heading: set par(justify: false)
#show heading.where(level: 1): it => block(above: 2em, below: 1em, sticky: true, text(14pt, weight: 600, it.body))
#show heading.where(level: 2): it => block(above: 1.8em, below: 0.9em, sticky: true, text(12pt, weight: 600, it.body))
#show heading.where(level: 3): it => block(above: 1.7em, below: 0.9em, sticky: true, text(11pt, weight: 400, emph(it.body)))

// Words between backticks are names.
#let named(words) = {
  let pieces = words.split("`")
  if calc.even(pieces.len()) { return words }
  for (i, piece) in pieces.enumerate() { if calc.odd(i) { text(font: mono, 0.84em, piece) } else { piece } }
}

#let caption(label, part) = text(10pt)[#text(weight: 600)[#label #part.number.] #named(part.title)]
#let remark(words) = if words != "" { block(above: 0.7em, width: 100%, text(8.5pt, named(words))) }
#let aside(colour, body) = block(width: 100%, stroke: (left: 1.5pt + colour), inset: (left: 9pt, y: 3pt), body)

#let table-cell(column, cell) = {
  let colour = if cell.emphasis == "muted" { grey.lighten(15%) } else if cell.emphasis == "alert" { red } else { ink }
  let lines = cell.lines.enumerate().map(((i, line)) => {
    let words = text(colour, weight: if cell.emphasis == "strong" and i == 0 { 600 } else { 400 }, line.text)
    if line.pad == none { words } else { box(width: (column.figures + 0.1) * 1em, align(right, words + h(line.pad * 1em))) }
  })
  lines.join(linebreak())
}

// Stands in a table's heading, which is repeated, and speaks from the table's second page on.
#let continued(number, part) = {
  let pages = counter("pages of table " + number + "." + str(part))
  pages.step()
  context if pages.get().first() > 1 {
    place(top + left, dy: -2.3em, box(width: 200pt, text(10pt)[#text(weight: 600)[Table #number] (continued)]))
  }
}

#let table-part(columns, gap, mark) = table(
  columns: columns.map(column => (column.width + gap) * 1em),
  align: (x, y) => (if columns.at(x).isNumeric { center } else { left }) + (if y == 0 { bottom } else { top }),
  inset: (x: gap * 0.5em, y: 0.36em),
  stroke: none,
  table.header(
    table.hline(stroke: 0.8pt),
    ..columns.enumerate().map(((j, column)) => table.cell(inset: (x: gap * 0.5em, y: 0.55em), column.label + if j == 0 { mark })),
    table.hline(stroke: 0.4pt),
  ),
  ..range(columns.first().cells.len())
    .map(i => columns.map(column => table.cell(breakable: false, table-cell(column, column.cells.at(i)))))
    .flatten(),
  table.hline(stroke: 0.8pt),
)

#let set-table(part) = for (i, columns) in part.parts.enumerate() {
  let width = columns.map(column => column.width + report.gap).sum() * part.size * 1pt
  let lines = columns.map(column => column.cells.map(cell => cell.lines.len()).sum(default: 0))
  align(center, block(width: width, above: 1.7em, below: 1.7em, breakable: calc.max(..lines) > 16, {
    set align(left)
    block(sticky: true, below: 0.7em, caption("Table", part) + if i > 0 { text(10pt)[ (continued)] })
    {
      set text(part.size * 1pt, kerning: false)
      set par(justify: false, leading: 0.5em)
      table-part(columns, report.gap, continued(str(part.number), i))
    }
    if i == part.parts.len() - 1 { remark(part.note) }
  }))
}

#let set-figure(part) = block(width: 100%, above: 1.7em, below: 1.7em, breakable: part.rows.len() > 2, {
  block(sticky: true, below: 0.8em, caption("Figure", part))
  for row in part.rows { block(spacing: 4pt, image(bytes(row), format: "svg", width: 100%, alt: part.title)) }
  remark(part.note)
})

#let set-facts(part) = block(above: 1.2em, below: 1.2em, breakable: part.rows.flatten().sum(default: "").len() > 2000, {
  set text(9pt)
  set par(justify: false, leading: 0.55em)
  grid(columns: (62pt, 1fr), row-gutter: 0.7em, ..part.rows.map(((label, words)) => (text(grey, label), words)).flatten())
})

#let set-code(part) = block(width: 100%, fill: luma(247), inset: 7pt, {
  set par(justify: false, leading: 0.55em)
  show raw: set text(font: mono, size: 7pt)
  raw(part.text, block: true)
})

#let setters = (
  heading: part => {
    if part.at("newPage", default: false) { pagebreak(weak: true) }
    let number = if part.number != "" { part.number + h(0.8em) }
    heading(level: part.level, outlined: part.level < 3, bookmarked: true, number + part.text)
  },
  text: part => par(part.text),
  note: part => par(named(part.text)),
  verdict: part => aside(accent, named(part.text)),
  warning: part => aside(amber, text(9.5pt)[#text(amber, weight: 600)[Warning.] #named(part.text)]),
  facts: set-facts,
  table: set-table,
  figure: set-figure,
  code: set-code,
  reference: ((entry,)) => {
    set text(9.5pt)
    par(hanging-indent: 1.5em, justify: false, spacing: 0.8em, entry.at(0) + emph(entry.at(1)) + entry.at(2))
  },
)

#align(center, {
  set par(justify: false)
  v(18pt)
  block(below: 1.6em, text(20pt, weight: 600, report.title))
  if report.authors != "" { block(below: 1em, text(12pt, report.authors)) }
  block(below: 2em, text(grey, report.date))
})

#if report.abstract.len() > 0 {
  pad(x: 36pt, {
    set text(9.5pt)
    align(center, text(weight: 600)[Abstract])
    for part in report.abstract { par(part.text) }
  })
}

#if report.contents {
  show outline.entry: set block(above: 0.7em)
  outline(title: [Contents], depth: 2, indent: 1.4em)
}

#for part in report.parts { setters.at(part.type)(part) }
