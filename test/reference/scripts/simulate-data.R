# Writes data.csv: 180 simulated months, rounded so that every program reads the same numbers.
set.seed(20)
rows <- 180
ar1 <- function(root, shocks = rnorm(rows)) as.numeric(stats::filter(shocks, root, "recursive"))
lagged <- function(x) c(0, head(x, -1))

# Sixteen predictors with two common factors. x1 is persistent, and its shocks are correlated with those of y.
factors <- cbind(ar1(0.7), ar1(0.4))
shock <- rnorm(rows)
x <- sapply(1:16, function(j) j / 4 + (1 + j %% 3) * (factors %*% c(runif(1, 0.4, 1), rnorm(1)) + ar1(0.3)))
x[, 1] <- ar1(0.95, -0.7 * shock + 0.7 * rnorm(rows))
colnames(x) <- paste0("x", 1:16)
w <- ar1(0.5)
y <- 0.004 + lagged(0.003 * x[, 1] + 0.003 * (x[, 2] - x[, 3]) + 0.004 * w) + 0.035 * shock * exp(0.25 * ar1(0.6))

regime <- findInterval(1:rows, c(61, 126)) + 1
growth <- ar1(0.4, 0.04 * rnorm(rows))
dg <- 0.02 + lagged(growth) + 0.06 * rnorm(rows)
pd <- 3.2 + 1.6 * growth + ar1(0.88, 0.12 * rnorm(rows))

columns <- data.frame(
  y, w, x,
  noise = rnorm(rows),
  rf = 0.003 + 0.0003 * ar1(0.9),
  recession = as.numeric(1:rows %% 30 < 9),
  broken = c(0, 1.5, 0.3)[regime] + c(0.2, 0.9, -0.5)[regime] * lagged(w) + rnorm(rows),
  level = cumsum(0.05 + 0.4 * rnorm(rows)) + 0.6 * rnorm(rows),
  cycle = 1 + as.numeric(arima.sim(list(ar = c(0.5, 0.3)), rows)),
  dg, pd,
  r = dg + log1p(exp(pd)) - c(3.2, head(pd, -1))
)
write.csv(signif(columns, 6), "../data.csv", row.names = FALSE, quote = FALSE)
