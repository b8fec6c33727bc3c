# Break tests, and kernel-weighted regressions as lm with weights.
source("fixture.R")
library(strucchange)
frame <- frame_of("w", "broken")
pairs <- na.omit(frame)
n <- nrow(pairs)
job <- function(method, ..., target = "broken") list(method = method, target = target, predictors = I("w"), options = list(...))

add_stability <- function(name, target) {
  pairs <- na.omit(frame_of("w", target))
  path <- Fstats(outcome ~ w, data = pairs)
  statistic <- function(type) unname(sctest(path, type = type)$statistic)
  chow <- sctest(outcome ~ w, data = pairs, type = "Chow", point = 90)
  cusum <- function(type) sctest(efp(outcome ~ w, data = pairs, type = type))
  add_case(name, "strucchange", job("break-test", breakDate = date_at(91), draws = 99, target = target), list(
    fPath = c(path$Fstats), statistic = statistic("supF"), aveF = statistic("aveF"), expF = statistic("expF"),
    supDate = date_at(path$breakpoint + 1), chow = unname(chow$statistic), chowPValue = unname(chow$p.value),
    olsCusum = unname(cusum("OLS-CUSUM")$statistic), olsCusumPValue = unname(cusum("OLS-CUSUM")$p.value),
    cusum = unname(cusum("Rec-CUSUM")$statistic), cusumPValue = unname(cusum("Rec-CUSUM")$p.value)
  ))
  path
}
invisible(add_stability("break-test: F and CUSUM tests where there are breaks", "broken"))
path <- add_stability("break-test: F and CUSUM tests where they do not reject", "dg")

# strucchange has Hansen's (1997) approximation to the limit. Portent simulates on the sample's own grid, which matters
# little to an average but lowers a maximum. So sup-F's p-value is from Brownian bridges on that grid.
sup_of_bridges <- function(steps) {
  j <- floor(0.15 * steps):(steps - floor(0.15 * steps))
  squares <- replicate(2, cumsum(scale(rnorm(steps), scale = FALSE))[j]^2)
  max(rowSums(squares) / (j * (1 - j / steps)))
}
set.seed(1)
p_value <- function(type) unname(sctest(path, type = type)$p.value)
add_case(
  "break-test: simulated p-values", "strucchange", job("break-test", draws = 19999, target = "dg"),
  list(pValue = mean(replicate(40000, sup_of_bridges(n)) >= max(path$Fstats)), aveFPValue = p_value("aveF"), expFPValue = p_value("expF")),
  rel = 0, abs = 0.015
)

dating <- breakpoints(outcome ~ w, data = pairs)
add_case("break-test: Bai and Perron's dates", "strucchange", job("break-test", draws = 99), list(
  ssr = summary(dating)$RSS["RSS", ], bic = summary(dating)$RSS["BIC", ], breakRows = I(dating$breakpoints),
  regimeCoefficients = unname(coef(dating)), forecast = sum(tail(coef(dating), 1) * c(1, data$w[rows]))
))

gaussian <- function(v) exp(-v^2 / 2)
epanechnikov <- function(v) pmax(1 - v^2, 0)
weighted <- function(pairs, weights) lm(outcome ~ ., pairs, weights = weights)

# The level's coefficients in a local linear fit, where v is each row's distance from the point in bandwidths.
local_linear <- function(pairs, v, kernel) {
  z <- cbind(1, as.matrix(pairs[-1]))
  unname(coef(lm(pairs$outcome ~ z + z:v - 1, weights = kernel(v)))[1:ncol(z)])
}
paths_of <- function(pairs, width, kernel, dates = nrow(pairs)) {
  t(sapply(1:dates, function(i) local_linear(pairs, (1:nrow(pairs) - i) / width, kernel)))
}
mirrored <- function(pairs) pairs[c(1:nrow(pairs), (nrow(pairs) - 1):1), ]

paths <- t(sapply(1:n, function(i) unname(coef(weighted(pairs, gaussian((1:n - i) / (0.08 * n)))))))
add_case(
  "structural-change: local constant paths", "stats", job("structural-change", bandwidth = 0.08, draws = 0),
  c(equation(paths[n, ], 1, frame), list(coefficientPaths = paths))
)

end <- paths_of(mirrored(pairs), 0.1 * n, gaussian, n)[n, ]
add_case(
  "tv-predictive: local linear paths, and the forecast from the mirrored sample", "stats",
  job("tv-predictive", bandwidth = 0.1, draws = 0),
  c(equation(end, 1, frame), list(plainPaths = paths_of(pairs, 0.1 * n, gaussian), olsCoefficients = coef(lm(outcome ~ w, pairs))))
)

sums <- frame_of("w", "broken", h = 3, form = "sum")
m <- rows - 3
paths <- paths_of(mirrored(na.omit(sums)), 0.3 * m, epanechnikov, m)
add_case(
  "tv-long-horizon: paths on the mirrored sample", "stats",
  c(job("tv-long-horizon", bandwidth = 0.3), horizon = 3, targetForm = "sum"),
  c(equation(paths[m, ], 1, sums), list(coefficientPaths = paths))
)

add_case(
  "tv-autoregression: local linear paths", "stats",
  list(method = "tv-autoregression", target = "cycle", options = list(bandwidth = 0.15, draws = 0)),
  list(coefficientPaths = paths_of(na.omit(frame_of(NULL, "cycle", lags = 1)), 0.15 * n, gaussian))
)

state <- data$noise[1:n]
at <- function(u) local_linear(pairs, (state - u) / 2, epanechnikov)
add_case(
  "functional-coefficient: local linear in the state", "stats",
  job("functional-coefficient", smoothingVariable = "noise", bandwidth = 2, draws = 0),
  c(equation(at(data$noise[rows]), 1, frame), list(coefficientPaths = t(sapply(state, at))))
)

write_cases("time-varying")
