# The backtest's statistics. Diebold-Mariano and the accuracy measures are those of the package forecast, and every
# HAC variance but Giacomini and White's is sandwich's. No package has the rest: they follow the papers' formulas.

# The long-run variance of z's mean.
variance_of_mean <- function(z, lags) hac(lm(z ~ 1), lags)[1, 1]
upper_normal <- function(statistic) list(statistic = statistic, pValue = pnorm(statistic, lower.tail = FALSE))
upper_chi2 <- function(statistic) list(statistic = statistic, pValue = pchisq(statistic, 2, lower.tail = FALSE))

accuracy <- function(a, f) {
  measures <- forecast::accuracy(f, a)[1, ]
  list(msfe = measures[["RMSE"]]^2, rmsfe = measures[["RMSE"]], mae = measures[["MAE"]], bias = measures[["ME"]])
}

diebold_mariano <- function(e0, e, h, power) {
  test <- function(side) forecast::dm.test(e0, e, side, h = h, power = power)
  list(
    statistic = unname(test("two.sided")$statistic), pValue = unname(test("two.sided")$p.value),
    pOneSided = unname(test("greater")$p.value), kernel = "rectangular"
  )
}

# Clark and West (2007).
clark_west <- function(a, f0, f, lags) {
  adjusted <- (a - f0)^2 - (a - f)^2 + (f0 - f)^2
  upper_normal(mean(adjusted) / sqrt(variance_of_mean(adjusted, lags)))
}

# Giacomini and White (2006), with instruments 1 and the last known loss difference. At h = 1 it is n times an
# uncentred R squared.
giacomini_white <- function(d, h) {
  z <- tail(d, -h) * cbind(1, head(d, -h))
  n <- nrow(z)
  if (h == 1) return(upper_chi2(n - deviance(lm(rep(1, n) ~ z - 1))))
  moments <- acf(z, h - 1, "covariance", plot = FALSE, demean = FALSE)$acf
  omega <- moments[1, , ]
  for (j in 1:(h - 1)) omega <- omega + (1 - j / h) * (moments[j + 1, , ] + t(moments[j + 1, , ]))
  upper_chi2(n * mahalanobis(colMeans(z), c(0, 0), omega))
}

# Giacomini and Rossi (2010), with windows of 30% of the forecasts.
fluctuation <- function(d, lags) {
  m <- (3 * length(d)) %/% 10
  path <- sqrt(m) * zoo::rollmean(d, m) / sqrt(length(d) * variance_of_mean(d, lags))
  list(path = path, statistic = max(abs(path)), critical5 = 3.012, rejected = max(abs(path)) > 3.012)
}

mincer_zarnowitz <- function(a, f, lags) {
  fit <- lm(a ~ f)
  b <- unname(coef(fit))
  c(list(intercept = b[1], slope = b[2]), upper_chi2(mahalanobis(b, c(0, 1), hac(fit, lags))))
}

# Pesaran and Timmermann (1992) at h = 1, and their (2009) regression beyond.
pesaran_timmermann <- function(a, f, threshold, h, lags) {
  u <- as.numeric(a > threshold)
  v <- as.numeric(f > threshold)
  n <- length(u)
  p <- mean(u)
  q <- mean(v)
  if (var(v) == 0) return(list(hitRate = mean(u == v), statistic = NA, pValue = NA))
  chance <- p * q + (1 - p) * (1 - q)
  of_hits <- chance * (1 - chance) / n
  of_chance <- ((2 * p - 1)^2 * q * (1 - q) + (2 * q - 1)^2 * p * (1 - p) + 4 * p * q * (1 - p) * (1 - q) / n) / n
  fit <- lm(u ~ v)
  statistic <- if (h == 1) (mean(u == v) - chance) / sqrt(of_hits - of_chance) else coef(fit)[[2]] / sqrt(hac(fit, lags)[2, 2])
  c(list(hitRate = mean(u == v)), upper_normal(statistic))
}

# From the errors known at each origin. `live` is the forecast at the sample's last row, h origins after the last.
intervals <- function(a, f, live, h, level = 0.9, kind = "quantile", minErrors = 20, window = Inf) {
  p <- (1 + c(-level, level)) / 2
  offsets <- function(known) {
    errors <- tail(head(a - f, max(known, 0)), window)
    if (length(errors) < minErrors) return(c(NA, NA))
    if (kind == "normal") qnorm(p, sd = sqrt(mean(errors^2))) else quantile(errors, p, type = 6, names = FALSE)
  }
  bounds <- f + t(sapply(seq_along(f) - h, offsets))
  covered <- na.omit((bounds[, 1] <= a) * (a <= bounds[, 2]))
  list(
    lower = bounds[, 1], upper = bounds[, 2], n = length(covered), coverage = mean(covered),
    meanWidth = mean(bounds[, 2] - bounds[, 1], na.rm = TRUE), `next` = live + offsets(length(f))
  )
}

# Campbell and Thompson (2008), on monthly data.
investor <- function(f, origins, riskAversion = 3, minWeight = 0, maxWeight = 1.5, cost = 0, varianceWindow = 60, riskFree = NULL) {
  variances <- sapply(origins, function(t) var(tail(data$y[1:t], varianceWindow)))
  weights <- pmin(pmax(f / (riskAversion * variances), minWeight), maxWeight)
  turnover <- c(0, abs(diff(weights)))
  excess <- weights * data$y[origins + 1] - cost * turnover
  total <- excess + if (is.null(riskFree)) 0 else data[[riskFree]][origins + 1]
  list(
    weights = weights, turnover = mean(turnover), sharpe = sqrt(12) * mean(excess) / sd(excess),
    ce = 12 * (mean(total) - riskAversion / 2 * var(total))
  )
}

r2_oos <- function(a, f0, f) 1 - sum((a - f)^2) / sum((a - f0)^2)

sub_period <- function(inside, a, f0, f, lags) {
  list(
    n = sum(inside), msfe = mean((a - f)[inside]^2), r2Oos = r2_oos(a[inside], f0[inside], f[inside]),
    clarkWest = clark_west(a[inside], f0[inside], f[inside], lags)
  )
}

against_benchmark <- function(a, f0, f, h, lags, power, periods) {
  e0 <- a - f0
  e <- a - f
  d <- abs(e0)^power - abs(e)^power
  list(
    r2Oos = r2_oos(a, f0, f), relativeMsfe = mean(e^2) / mean(e0^2), cumulativeSseDifference = cumsum(e0^2 - e^2),
    dieboldMariano = diebold_mariano(e0, e, h, power), clarkWest = clark_west(a, f0, f, lags),
    # McCracken (2007), and Clark and McCracken (2001).
    mseF = list(statistic = sum(e0^2 - e^2) / mean(e^2)), encNew = list(statistic = sum(e0^2 - e0 * e) / mean(e^2)),
    giacominiWhite = giacomini_white(d, h), fluctuation = fluctuation(d, lags),
    subPeriods = lapply(periods, sub_period, a, f0, f, lags)
  )
}
