# Principal components, partial least squares, and the methods that are built on them.
source("fixture.R")
N <- 16
panel <- as.matrix(data[xs(1:N)])
frame <- frame_of(xs(1:N))
pairs <- na.omit(frame)
n <- nrow(pairs)
job <- function(method, ...) list(method = method, target = "y", predictors = xs(1:N), options = list(...))

# Portent's factors have a mean square of 1, and a positive largest loading.
components <- prcomp(panel, scale. = TRUE)
eigenvalues <- components$sdev^2 * (rows - 1) / rows
signs <- apply(components$rotation[, 1:2], 2, function(v) sign(v[which.max(abs(v))]))
factors <- components$x[, 1:2] %*% diag(signs / sqrt(eigenvalues[1:2]))
regressors <- cbind(frame_of("w", lags = 1), factors = factors)
fit <- lm(outcome ~ ., regressors)
# Bai and Ng (2002).
ic2 <- sapply(0:8, function(k) log(sum(eigenvalues[(k + 1):N]) / N) + k * (N + rows) / (N * rows) * log(N))
add_case(
  "pca: factors and the diffusion-index forecast", "stats", c(job("pca", factors = 2), list(controls = I("w"), lags = 1)),
  list(
    eigenvalues = eigenvalues, factors = factors, loadings = crossprod(scale(panel), factors) / rows, criteria = list(ic2 = ic2),
    factorCoefficients = coef(fit)[4:5], controlCoefficients = coef(fit)[2:3], rSquared = summary(fit)$r.squared,
    forecast = unname(predict(fit, regressors[rows, ]))
  )
)

diffusion <- lm(outcome ~ ., data.frame(outcome = frame$outcome, factors))
forecast <- sum(coef(diffusion) * c(1, factors[rows, ]))
add_case("factor-bootstrap: the point forecast", "stats", job("factor-bootstrap", factors = 2), list(forecast = forecast))

# Fan, Masini and Medeiros (2021): a lasso of the factor regression's residuals on the idiosyncratic parts.
idiosyncratic <- residuals(lm(scale(panel) ~ factors))
links <- glmnet::glmnet(idiosyncratic[1:n, ], residuals(diffusion), lambda = 0.003, thresh = 1e-24)
add_case(
  "farm-predict: factors, then a lasso", c("stats", "glmnet"), job("farm-predict", factors = 2, penalty = 0.003),
  list(
    forecasts = list(pcr = forecast, farm = forecast + c(predict(links, idiosyncratic[rows, , drop = FALSE]))),
    lassoCoefficients = as.matrix(links$beta)
  ),
  rel = 1e-6, abs = 1e-9
)

in_data_units <- function(fit) {
  slopes <- drop(coef(fit)) / fit$scale
  equation(c(mean(pairs$outcome) - sum(slopes * colMeans(pairs[-1])), slopes), N, frame)
}
partial <- in_data_units(pls::plsr(outcome ~ ., 3, data = pairs, scale = TRUE))
add_case("three-pass: partial least squares", "pls", job("three-pass", factors = 3, pls = TRUE), partial)
add_case("supervised-pca: partial least squares", "pls", job("supervised-pca", factors = 3, variant = "pls"), partial)
add_case(
  "supervised-pca: principal-component regression", "pls", job("supervised-pca", factors = 3, variant = "pca"),
  in_data_units(pls::pcr(outcome ~ ., 3, data = pairs, scale = TRUE))
)

# Kelly and Pruitt (2015), pass by pass, with the target as the proxy.
z <- scale(panel, colMeans(panel[1:n, ]), apply(panel[1:n, ], 2, sd))
loadings <- coef(lm(z[1:n, ] ~ pairs$outcome))[2, ]
factor <- coef(lm(t(z) ~ loadings))[2, ]
third <- lm(pairs$outcome ~ factor[1:n])
add_case(
  "three-pass: the three regressions", "stats", job("three-pass", factors = 1),
  list(loadings = matrix(loadings), factors = matrix(factor[1:n]), rSquared = summary(third)$r.squared, forecast = sum(coef(third) * c(1, factor[rows])))
)

# Fan, Liao and Mincheva (2013), with soft thresholds on the residual correlations.
u <- residuals(lm(panel ~ prcomp(panel)$x[, 1:2]))
s <- crossprod(u) / rows
threshold <- 0.5 * (1 / sqrt(N) + sqrt(log(N) / rows)) * sqrt(outer(diag(s), diag(s))) * (1 - diag(N))
covariance <- cov.wt(panel, method = "ML")$cov - s + sign(s) * pmax(abs(s) - threshold, 0)
add_case(
  "poet: the covariance and its minimum-variance portfolio", "stats",
  list(method = "poet", predictors = xs(1:N), options = list(factors = 2, constant = 0.5, scale = "correlation")),
  list(covariance = covariance, weights = proportions(solve(covariance, rep(1, N))))
)

write_cases("factors")
