# Backtests, refitted with lm at every origin and scored by scores.R.
source("fixture.R")
source("scores.R")
PACKAGES <- c("stats", "forecast", "sandwich")
FIRST_ORIGIN <- 100
or_else <- function(value, default) if (is.null(value)) default else value

# One model's forecast at origin t, from estimates on the rows `window`.
forecast_at <- function(model, job, window, t) {
  h <- job$horizon
  steps <- if (job$targetForm == "sum") h else 1
  historical <- steps * mean(data[window, job$target])
  if (model$method == "mean") return(historical)
  if (model$method == "random-walk") return(steps * data[t, job$target])
  lags <- or_else(model$lags, 0)
  frame <- frame_of(if (model$method == "ols") model$predictors, job$target, h, job$targetForm, lags)
  fit <- lm(outcome ~ ., frame[(min(window) + max(lags - 1, 0)):(max(window) - h), ])
  signs <- unlist(model$restrict$signs)
  f <- if (any(coef(fit)[names(signs)] * signs < 0)) historical else unname(predict(fit, frame[t, ]))
  max(f, model$restrict$floor)
}

# Forecasts at every origin, the last row included.
forecasts_of <- function(model, job) {
  scheme <- or_else(job$options$scheme, "recursive")
  every <- if (scheme == "fixed") rows else or_else(job$options$refitEvery, 1)
  sapply(FIRST_ORIGIN:rows, function(t) {
    end <- t - (t - FIRST_ORIGIN) %% every
    forecast_at(model, job, (if (scheme == "recursive") 1 else end - job$options$window + 1):end, t)
  })
}

backtest <- function(options, target = "y", h = 1, form = "point", ...) {
  options <- c(options, firstForecast = date_at(FIRST_ORIGIN + h))
  list(method = "backtest", target = target, horizon = h, targetForm = form, options = options, ...)
}

scored <- function(job) {
  options <- job$options
  h <- job$horizon
  origins <- FIRST_ORIGIN:(rows - h)
  P <- length(origins)
  a <- outcomes(job$target, h, job$targetForm)[origins]
  lags <- or_else(options$hacLags, if (h == 1) 0 else floor(1.5 * h))
  threshold <- if (identical(options$direction, "change")) data[origins, job$target] else 0
  periods <- lapply(options$subPeriods, function(period) {
    dates <- date_at(origins + h)
    if (is.null(period$column)) dates >= period$from & dates <= period$to else data[origins + h, period$column] != 0
  })
  if (length(periods) == 0) periods <- list(1:P <= P %/% 2, 1:P > P %/% 2)

  alone <- function(model) {
    all <- forecasts_of(model, job)
    f <- all[1:P]
    live <- tail(all, 1)
    scores <- c(list(forecasts = f, forecast = live), accuracy(a, f))
    scores$mincerZarnowitz <- if (var(f) == 0) NA else mincer_zarnowitz(a, f, lags)
    scores$pesaranTimmermann <- pesaran_timmermann(a, f, threshold, h, lags)
    scores$intervals <- do.call(intervals, c(list(a, f, live, h), options$intervals))
    if (!is.null(options$investor)) scores$investor <- do.call(investor, c(list(f, origins), options$investor))
    scores
  }
  benchmark <- alone(or_else(options$benchmark, list(method = "mean")))
  models <- lapply(options$models, function(model) {
    scores <- alone(model)
    if (!is.null(options$investor)) scores$investor$ceGain <- scores$investor$ce - benchmark$investor$ce
    power <- if (identical(options$loss, "absolute")) 1 else 2
    c(scores, against_benchmark(a, benchmark$forecasts, scores$forecasts, h, lags, power, periods))
  })
  list(dates = date_at(origins + h), origins = date_at(origins), actual = a, nForecasts = P, benchmark = benchmark, models = models)
}

add_backtest <- function(name, options, ...) {
  job <- backtest(c(options, draws = 100), ...)
  add_case(name, PACKAGES, job, scored(job))
}

ols <- function(predictors, ...) list(label = paste(predictors, collapse = " "), method = "ols", predictors = I(predictors), ...)
three <- ols(xs(1:3))

add_backtest("a recursive backtest, with an investor and sign restrictions", list(
  models = list(three, ols(c("x2", "noise"), restrict = list(signs = list(noise = 1), floor = 0))),
  investor = list(riskAversion = 3)
))
add_backtest("a rolling backtest under absolute loss, with costs, normal intervals and named sub-periods", list(
  models = list(ols(xs(1:3), lags = 2)), scheme = "rolling", window = 60, loss = "absolute", hacLags = 3,
  intervals = list(kind = "normal", level = 0.8, minErrors = 10, window = 24),
  investor = list(riskAversion = 5, minWeight = -0.5, maxWeight = 1, cost = 0.005, varianceWindow = 36, riskFree = "rf"),
  subPeriods = list(list(label = "middle", from = "2000-01", to = "2002-12"), list(label = "recessions", column = "recession"))
))
add_backtest("a backtest with fixed estimates", list(models = list(three), scheme = "fixed", window = 80))
add_backtest("a backtest refitted every seven months", list(models = list(three), refitEvery = 7))
add_backtest("a backtest of a three-month sum", list(models = list(three)), h = 3, form = "sum")
add_backtest("a rolling autoregression against a random walk, four months ahead", list(
  models = list(list(method = "ar", lags = 2)), benchmark = list(method = "random-walk"),
  scheme = "rolling", window = 70, refitEvery = 3, direction = "change"
), target = "cycle", h = 4)

# Rapach, Strauss and Zhou (2010).
add_combinations <- function(name, options, h, form) {
  rules <- c("mean", "median", "trimmed", "dmsfe")
  models <- lapply(rules, function(rule) list(label = paste("by", rule), method = "combination", options = list(rule = rule)))
  job <- backtest(c(options, list(models = models, draws = 100)), h = h, form = form, predictors = xs(1:6))
  members <- sapply(xs(1:6), function(name) forecasts_of(ols(name), job))
  errors <- outcomes("y", h, form)[FIRST_ORIGIN:rows] - members
  weights <- t(sapply(seq_len(nrow(members)), function(i) {
    if (i <= h) return(rep(1 / 6, 6))
    unname(proportions(1 / colSums(0.9^((i - h - 1):0) * errors[1:(i - h), , drop = FALSE]^2)))
  }))
  combined <- list(rowMeans(members), apply(members, 1, median), apply(members, 1, mean, trim = 0.2), rowSums(weights * members))
  expected <- lapply(combined, function(f) list(forecasts = head(f, -h), forecast = tail(f, 1)))
  expected[[4]]$weights <- weights[nrow(weights), ]
  add_case(name, "stats", job, list(models = expected))
}
add_combinations("the four combination rules", list(), 1, "point")
add_combinations("the four combination rules, rolling, for a three-month sum", list(scheme = "rolling", window = 60), 3, "sum")

# The limits under the null, for one extra regressor and a recursive scheme. MSE-F's is Hansen and Timmermann's (2015)
# closed form. ENC-NEW's is Clark and McCracken's (2001) integral of W(s)/s dW(s), simulated on a fine grid.
job <- backtest(list(models = list(ols("noise"), ols("x5"), ols("x9")), draws = 40000))
set.seed(1)
share <- FIRST_ORIGIN / rows
mse_f <- sqrt(1 - share) * (rchisq(1e6, 1) - rchisq(1e6, 1)) + log(share)
enc_new <- replicate(1e5, {
  u <- rnorm(5 * rows)
  t <- (5 * FIRST_ORIGIN):(5 * rows - 1)
  sum(cumsum(u)[t] / t * u[t + 1])
})
models <- lapply(scored(job)$models, function(model) {
  list(mseF = list(pValue = mean(mse_f >= model$mseF$statistic)), encNew = list(pValue = mean(enc_new >= model$encNew$statistic)))
})
add_case("the p-values of MSE-F and ENC-NEW, within Monte Carlo error", "stats", job, list(models = models), rel = 0, abs = 0.012)

write_cases("backtest")
