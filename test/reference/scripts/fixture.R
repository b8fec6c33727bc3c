# The data, its alignment, and the writer of expected/*.json, for the R scripts.
data <- read.csv("../data.csv")
rows <- nrow(data)
xs <- function(j) paste0("x", j)
date_at <- function(row) sprintf("%d-%02d", 1990 + (row - 1) %/% 12, (row - 1) %% 12 + 1)

# Row t holds x(t + by).
shifted <- function(x, by) x[ifelse(seq_along(x) + by < 1, NA, seq_along(x) + by)]

# Row t holds the target h periods ahead, or its sum over those periods.
outcomes <- function(target = "y", h = 1, form = "point") {
  steps <- if (form == "sum") 1:h else h
  rowSums(sapply(steps, function(step) shifted(data[[target]], step)))
}

# Row t holds the `outcome`, and what is known at t: the columns, then the target's own lags.
frame_of <- function(columns, target = "y", h = 1, form = "point", lags = 0) {
  frame <- cbind(outcome = outcomes(target, h, form), data[columns])
  for (lag in seq_len(lags)) frame[[paste0("lag", lag)]] <- shifted(data[[target]], 1 - lag)
  frame
}

# A linear equation under the result's keys: the intercept, k slopes, then the controls and own lags.
equation <- function(b, k, frame) {
  b <- as.numeric(b)
  keys <- list(intercept = b[1], coefficients = I(b[1 + 1:k]), forecast = sum(b * c(1, unlist(frame[rows, -1]))))
  if (length(b) > k + 1) keys$controlCoefficients <- I(b[-(0:k + 1)])
  keys
}

# Bartlett weights on `lags` lags, with no prewhitening.
hac <- function(fit, lags, adjust = FALSE) sandwich::NeweyWest(fit, lag = lags, prewhite = FALSE, adjust = adjust)

cases <- list()

# `values` must hold `expected` within abs + rel * |expected|.
add_case <- function(name, packages, job, expected, rel = 1e-8, abs = 1e-11) {
  versions <- sapply(packages, function(package) paste(package, packageDescription(package)$Version))
  source <- paste0("R ", getRversion(), ": ", paste(versions, collapse = ", "))
  case <- list(name = name, source = source, job = job, tolerance = list(rel = rel, abs = abs), expected = expected)
  cases[[length(cases) + 1]] <<- case
}

write_cases <- function(name) {
  lines <- sapply(cases, jsonlite::toJSON, auto_unbox = TRUE, digits = I(12), na = "null")
  writeLines(c("[", paste(lines, collapse = ",\n"), "]"), paste0("../expected/", name, ".json"))
}
