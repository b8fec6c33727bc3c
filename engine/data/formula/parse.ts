// A formula's text as a tree. As in mathematics, -x^2 is -(x^2) and 2^3^2 is 2^9.
import { Refusal } from "../../refusal.ts";

export type Expression =
  | { kind: "number"; value: number }
  | { kind: "date"; text: string }
  | { kind: "series"; name: string }
  /** An operator is a call too, named by its sign. */
  | { kind: "call"; name: string; inputs: Expression[] };

const MOST_TOKENS = 1000;
const NAME = String.raw`[\p{L}_][\p{L}\p{N}_.]*`;
const TOKEN = new RegExp(
  String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|${NAME}|\x60[^\x60]+\x60|"[^"]*"|'[^']*'|[<>=!]=|&&|\|\||\*\*|\S`,
  "gu",
);
const BARE_NAME = new RegExp(`^${NAME}$`, "u");
const SYNONYMS = new Map(Object.entries({ "&&": "&", "||": "|", "**": "^", "=": "==", "−": "-" }));

/** The higher, the tighter an operator binds. */
const BINDING = new Map(
  [["|"], ["&"], ["<", "<=", ">", ">=", "==", "!="], ["+", "-"], ["*", "/"], ["^"]].flatMap((signs, level) =>
    signs.map((sign) => [sign, level + 1] as const),
  ),
);
const [COMPARISON, POWER] = [BINDING.get("<")!, BINDING.get("^")!];

/** A series' name as a formula must write it. */
export function inFormula(name: string): string {
  return BARE_NAME.test(name) ? name : `\`${name}\``;
}

class Parser {
  private readonly tokens: string[];
  private at = 0;

  constructor(text: string) {
    this.tokens = (text.match(TOKEN) ?? []).map((token) => SYNONYMS.get(token) ?? token);
    if (this.tokens.length > MOST_TOKENS) throw new Refusal("It is too long. Split it into several series.");
  }

  whole(): Expression {
    const expression = this.expression(0);
    if (this.at < this.tokens.length) throw this.unexpected("an operator");
    return expression;
  }

  private unexpected(wanted: string): Refusal {
    const [before, found] = [this.tokens[this.at - 1], this.tokens.at(this.at)];
    const place = before === undefined ? "at the start" : `after "${before}"`;
    return new Refusal(`It needs ${wanted} ${place}${found === undefined ? "" : `, not "${found}"`}.`);
  }

  private accept(token: string): boolean {
    const found = this.tokens[this.at] === token;
    if (found) this.at++;
    return found;
  }

  private closed<T>(inside: T): T {
    if (!this.accept(")")) throw this.unexpected("a closing bracket");
    return inside;
  }

  /** As far as operators bind more tightly than `level`. */
  private expression(level: number): Expression {
    let left = this.operand();
    for (let previous = 0; ;) {
      const name = this.tokens[this.at];
      const binding = BINDING.get(name) ?? 0;
      if (binding <= level) return left;
      if (binding === COMPARISON && previous === COMPARISON)
        throw new Refusal("Join two comparisons with &, as in a < x & x < b.");
      this.at++;
      left = { kind: "call", name, inputs: [left, this.expression(binding === POWER ? POWER - 1 : binding)] };
      previous = binding;
    }
  }

  private operand(): Expression {
    if (this.accept("(")) return this.closed(this.expression(0));
    if (this.accept("+")) return this.expression(POWER - 1);
    if (this.accept("!"))
      return { kind: "call", name: "==", inputs: [this.expression(COMPARISON - 1), { kind: "number", value: 0 }] };
    if (this.accept("-")) {
      const inner = this.expression(POWER - 1);
      if (inner.kind === "number") return { kind: "number", value: -inner.value };
      return { kind: "call", name: "*", inputs: [{ kind: "number", value: -1 }, inner] };
    }
    const token = this.tokens[this.at] ?? "";
    if (!BARE_NAME.test(token) && !/^(?:\.?\d|[`"'].)/s.test(token))
      throw this.unexpected("a series, a number or a function");
    this.at++;
    if (/^[\d.]/.test(token)) return { kind: "number", value: Number(token) };
    if (token.startsWith("`")) return { kind: "series", name: token.slice(1, -1) };
    if (/^["']/.test(token)) return { kind: "date", text: token.slice(1, -1) };
    if (!this.accept("(")) return { kind: "series", name: token };
    const inputs: Expression[] = [];
    if (this.tokens[this.at] !== ")") {
      do inputs.push(this.expression(0));
      while (this.accept(","));
    }
    return this.closed({ kind: "call", name: token, inputs });
  }
}

export function parseFormula(text: string): Expression {
  return new Parser(text).whole();
}

/** The formula with each series under the name that `rename` gives it, and otherwise as it was typed. */
export function withNames(formula: string, rename: (name: string) => string): string {
  return formula.replace(TOKEN, (token, at: number) => {
    const isQuoted = /^`.+`$/s.test(token);
    const isBare = BARE_NAME.test(token) && !/^\s*\(/.test(formula.slice(at + token.length));
    if (!isQuoted && !isBare) return token;
    const name = isQuoted ? token.slice(1, -1) : token;
    const renamed = rename(name);
    return renamed === name ? token : inFormula(renamed);
  });
}

/** The series that a formula uses. */
export function namesIn(formula: string): string[] {
  const names = new Set<string>();
  withNames(formula, (name) => (names.add(name), name));
  return [...names];
}
