# Penalised regressions, model averages and selection by testing.
source("fixture.R")
K <- 8
frame <- frame_of(xs(1:K))
pairs <- na.omit(frame)
x <- as.matrix(pairs[-1])
y <- pairs$outcome
n <- length(y)
job <- function(method, ...) list(method = method, target = "y", predictors = xs(1:K), options = list(...))

# glmnet stops on a change in its objective, which leaves the coefficients good to about six digits.
glmnet::glmnet.control(fdev = 0, devmax = 1)
net <- function(x, lambda, ...) as.numeric(coef(glmnet::glmnet(x, y, lambda = lambda, thresh = 1e-24, maxit = 1e7, ...)))
add_net <- function(name, job, expected) add_case(name, "glmnet", job, expected, rel = 1e-6, abs = 1e-9)

add_net("lasso: standardised", job("lasso", lambda = 0.002), equation(net(x, 0.002), K, frame))
add_net("lasso: plain", job("lasso", lambda = 0.004, penalty = "plain"), equation(net(x, 0.004, standardize = FALSE), K, frame))
add_net("lasso: the elastic net", job("lasso", lambda = 0.003, alpha = 0.4), equation(net(x, 0.003, alpha = 0.4), K, frame))

# glmnet rescales its penalty factors to a mean of 1.
weighted <- function(x, lambda, weights, ...) net(x, lambda * mean(weights), penalty.factor = weights, ...)
controlled <- frame_of(c(xs(1:K), "w"))
add_net(
  "lasso: a control is not penalised", c(job("lasso", lambda = 0.002), list(controls = I("w"))),
  equation(weighted(as.matrix(na.omit(controlled)[-1]), 0.002, c(rep(1, K), 0)), K, controlled)
)

adaptive <- function(x) weighted(x, 8e-6, 1 / abs(coef(lm(y ~ x))[-1]), standardize = FALSE)
first <- adaptive(x)
add_net("lasso: adaptive", job("lasso", lambda = 8e-6, penalty = "adaptive"), equation(first, K, frame))
kept <- first != 0
add_net(
  "twin-adaptive-lasso: two rounds", job("twin-adaptive-lasso", lambda = 8e-6),
  equation(replace(first, kept, adaptive(x[, kept[-1]])), K, frame)
)

grid <- glmnet::glmnet(x, y, nlambda = 25, lambda.min.ratio = 0.01)$lambda
cv <- glmnet::cv.glmnet(x, y, lambda = grid, foldid = ceiling(1:n * 10 / n), thresh = 1e-24, maxit = 1e7)
add_net(
  "lasso: the path and its cross-validation", job("lasso", nLambda = 25, lambdaRatio = 0.01),
  list(lambdas = grid, scores = cv$cvm, lambda = cv$lambda.min, path = t(as.matrix(cv$glmnet.fit$beta)))
)
add_net("lasso: the one-standard-error rule", job("lasso", nLambda = 25, lambdaRatio = 0.01, oneSE = TRUE), list(lambda = cv$lambda.1se))

add_case("ridge: standardised", "MASS", job("ridge", lambda = 40), equation(coef(MASS::lm.ridge(y ~ x, lambda = 40)), K, frame))

# Every regression on k predictors, with zeros for the others.
subsets <- function(k) lapply(combn(K, k, simplify = FALSE), function(kept) lm(outcome ~ ., pairs[c(1, 1 + kept)]))
padded <- function(b) replace(setNames(numeric(K + 1), c("(Intercept)", xs(1:K))), names(b), b)
fits <- subsets(3)
slopes <- sapply(fits, function(fit) padded(coef(fit)))
add_case("csr: equal weights", "stats", job("csr", k = 3), c(equation(rowMeans(slopes), K, frame), nModels = length(fits)))
bic <- sapply(fits, BIC)
add_case("csr: BIC weights", "stats", job("csr", k = 3, weights = "bic"), equation(slopes %*% proportions(exp((min(bic) - bic) / 2)), K, frame))

for (prior in c("random", "fixed")) {
  average <- BMS::bms(pairs, g = "UIP", mprior = prior, mprior.size = 3, mcmc = "enumerate", nmodel = 2^K, user.int = FALSE)
  table <- coef(average, order.by.pip = FALSE, include.constant = TRUE)
  add_case(
    paste("bma: every model, under the", prior, "prior"), "BMS", job("bma", g = "unit", modelPrior = prior, priorSize = 3),
    c(equation(table[c(K + 1, 1:K), "Post Mean"], K, frame), list(inclusionProbabilities = table[1:K, "PIP"]))
  )
}

# No package has these two: each candidate's t-ratio is from lm, beside those already kept.
t_ratios <- function(kept, covariance) {
  sapply(setdiff(xs(1:K), kept), function(name) lmtest::coeftest(lm(outcome ~ ., pairs[c("outcome", kept, name)]), covariance)[name, 3])
}
final <- function(kept) c(equation(padded(coef(lm(outcome ~ ., pairs[c("outcome", kept)]))), K, frame), list(selected = I(sort(kept))))

kept <- character()
stages <- list()
repeat {
  t <- t_ratios(kept, function(fit) sandwich::vcovHC(fit, "HC0"))
  best <- which.max(abs(t))
  critical <- qnorm(1 - 0.3 / (2 * length(t)))
  stages <- c(stages, list(list(predictor = names(best), t = t[[best]], criticalValue = critical)))
  if (length(kept) > 0 && abs(t[best]) <= critical) break
  kept <- c(kept, names(best))
}
add_case("bmt: its stages", c("stats", "sandwich"), job("bmt", level = 0.3), c(final(kept), list(stages = stages)))

kept <- character()
repeat {
  t <- t_ratios(kept, vcov)
  passed <- names(t)[abs(t) > qnorm(1 - 0.3 / (2 * K^(if (length(kept) == 0) 1 else 2)))]
  if (length(passed) == 0) break
  kept <- c(kept, passed)
}
add_case("ocmt: its stages", "stats", job("ocmt", level = 0.3), c(final(kept), list(firstStageT = unname(t_ratios(character(), vcov)))))

write_cases("many-predictors")
