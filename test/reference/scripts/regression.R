# Least squares, the simple forecasters, and the tests of predictability that are built from regressions.
source("fixture.R")

inference <- function(fit, covariance, k) {
  table <- lmtest::coeftest(fit, covariance)[1 + 1:k, , drop = FALSE]
  wald <- mahalanobis(table[, 1], rep(0, k), covariance[1 + 1:k, 1 + 1:k])
  list(
    standardErrors = I(table[, 2]), tStats = I(table[, 3]), pValues = I(table[, 4]),
    statistic = wald, pValue = pf(wald / k, k, fit$df.residual, lower.tail = FALSE)
  )
}
reported <- function(test) list(statistic = unname(test$statistic), pValue = unname(test$p.value))

for (h in c(1, 6)) {
  frame <- frame_of(c(xs(1:3), "w"), h = h, form = "sum", lags = 2)
  fit <- lm(outcome ~ ., na.omit(frame))
  e <- unname(residuals(fit))
  newey_west <- hac(fit, max(4, h), adjust = TRUE)
  last <- c(1, unlist(frame[rows, -1]))
  squares <- embed(e^2, 5)
  add_case(
    paste("ols: three kinds of standard error and the residual checks, at horizon", h), c("sandwich", "lmtest", "tseries"),
    list(method = "ols", target = "y", predictors = xs(1:3), controls = I("w"), lags = 2, horizon = h, targetForm = "sum"),
    c(equation(coef(fit), 3, frame), list(
      nObs = nobs(fit), rSquared = summary(fit)$r.squared, adjRSquared = summary(fit)$adj.r.squared, sigma = sigma(fit),
      forecastSe = sqrt(sigma(fit)^2 + drop(last %*% newey_west %*% last)),
      byErrors = list(
        classical = inference(fit, vcov(fit), 3), white = inference(fit, sandwich::vcovHC(fit, "HC1"), 3),
        neweyWest = inference(fit, newey_west, 3)
      ),
      diagnostics = list(
        durbinWatson = unname(lmtest::dwtest(fit)$statistic), ljungBox = reported(Box.test(e, 4, "Ljung-Box")),
        breuschGodfrey = reported(lmtest::bgtest(fit, 4)), breuschPagan = reported(lmtest::bptest(fit)),
        jarqueBera = reported(tseries::jarque.bera.test(e)),
        arch = list(statistic = nrow(squares) * summary(lm(squares[, 1] ~ squares[, -1]))$r.squared)
      )
    ))
  )
}

add_case(
  "mean: the forecast of a sum", "forecast", list(method = "mean", target = "y", horizon = 3, targetForm = "sum"),
  list(forecast = sum(forecast::meanf(data$y, 3)$mean))
)
walk <- forecast::rwf(data$level, 5, drift = TRUE)
add_case(
  "random-walk: with drift", "forecast", list(method = "random-walk", target = "level", horizon = 5, options = list(drift = TRUE)),
  list(forecast = walk$mean[5], drift = walk$model$par$drift)
)

fit <- ar.ols(data$cycle, aic = FALSE, order.max = 3, demean = FALSE, intercept = TRUE)
add_case(
  "ar: iterated six steps", "stats",
  list(method = "ar", target = "cycle", horizon = 6, options = list(order = 3, multistep = "iterated")),
  list(intercept = unname(fit$x.intercept), controlCoefficients = c(fit$ar), forecast = predict(fit, n.ahead = 6)$pred[6])
)

# Amihud and Hurvich (2004) and Lewellen (2004), each a regression on the predictor and its shock.
y <- data$y[-1]
x <- data$x1[-rows]
n <- rows - 1
root <- coef(summary(lm(data$x1[-1] ~ x)))[2, ]
corrected <- root[[1]] + (1 + 3 * root[[1]]) / n + 3 * (1 + 3 * root[[1]]) / n^2
augmented <- function(rho) coef(summary(lm(y ~ x + I(data$x1[-1] - rho * x))))
table <- augmented(corrected)
add_case(
  "reduced-bias: the augmented regressions", "stats", list(method = "reduced-bias", target = "y", predictors = I("x1")),
  list(
    rho = root[[1]], rhoCorrected = corrected, phi = table[3, 1], coefficients = I(table[2, 1]),
    standardErrors = I(sqrt(table[2, 2]^2 + (table[3, 1] * (1 + 3 / n + 9 / n^2) * root[[2]])^2)),
    lewellen = list(coefficient = augmented(0.9999)[2, 1], standardError = augmented(0.9999)[2, 2])
  )
)

for (trend in c(FALSE, TRUE)) {
  series <- lapply(data[c("level", "x1")], function(x) {
    model <- if (trend) "trend" else "constant"
    list(
      adf = list(statistic = urca::ur.df(x, if (trend) "trend" else "drift", lags = 2)@teststat[1]),
      dfgls = list(statistic = c(urca::ur.ers(x, "DF-GLS", model, lag.max = 2)@teststat)),
      kpss = list(statistic = urca::ur.kpss(x, if (trend) "tau" else "mu", "short")@teststat)
    )
  })
  deterministic <- if (trend) "trend" else "constant"
  add_case(
    paste("unit-root: ADF, DF-GLS and KPSS with a", deterministic), "urca",
    list(method = "unit-root", target = "level", predictors = I("x1"), options = list(order = 2, deterministic = deterministic)),
    list(series = unname(series))
  )
}

# fdGPH takes its periodogram from the autocovariances, which is the same at the Fourier frequencies.
gph <- lapply(data[c("x1", "cycle")], fracdiff::fdGPH, bandw.exp = 0.7)
add_case(
  "long-memory: Geweke and Porter-Hudak's estimate", "fracdiff",
  list(method = "long-memory", predictors = c("x1", "cycle"), options = list(estimator = "gph")),
  list(d = unname(sapply(gph, `[[`, "d")), standardErrors = unname(sapply(gph, `[[`, "sd.as")))
)

write_cases("regression")
