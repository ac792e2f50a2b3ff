# Whose standard errors for the AFT regression are right? Both packages fit the same simulated samples, and this prints how
# often their 95 % intervals hold the truth. depend.truncation starts at our estimate, so that only the errors differ.
# Usage, with both packages installed: Rscript r-scripts/compare-regression.R [SAMPLES]

samples <- as.integer(c(commandArgs(trailingOnly = TRUE), 200)[[1]])
beta <- 0.5

# As in the validation cases: y is standard normal about beta z, and has correlation gamma with the entry time.
draw <- function(n, gamma) {
  pool <- 10 * n
  x <- stats::rnorm(pool, -1.2)
  z <- stats::runif(pool)
  lifetime <- beta * z + gamma * (x + 1.2) + stats::rnorm(pool, sd = sqrt(1 - gamma^2))
  end <- x + stats::rexp(pool, 0.1)
  data.frame(x, y = pmin(lifetime, end), event = as.numeric(lifetime <= end), z)[which(x <= lifetime)[seq_len(n)], ]
}

# Our estimates and errors, then R's; NA where either fails.
fit_both <- function(seed, n, gamma) {
  set.seed(seed)
  rows <- draw(n, gamma)
  tryCatch(
    {
      ours <- suppressWarnings(interop.truncation::trunc_regress(rows, covariates = "z"))$parameters
      theirs <- depend.truncation::dependAFT.reg(
        rows$x, rows$y, rows$event, rows$z,
        initial = ours$estimate, beta1_low = -5, beta1_up = 5
      )
      unname(c(ours$estimate, ours$se, rbind(theirs$beta[1:2], theirs$gamma[1:2])))
    },
    error = function(error) rep(NA_real_, 8)
  )
}

compare <- function(n, gamma) {
  fits <- stats::na.omit(t(vapply(seq_len(samples), fit_both, numeric(8), n = n, gamma = gamma)))
  covers <- function(column, truth) mean(abs(fits[, column] - truth) <= 1.96 * fits[, column + 2])
  data.frame(
    n, gamma, fitted = nrow(fits), coefficient = c("beta", "gamma"), sd = apply(fits[, 1:2], 2, stats::sd),
    our_se = apply(fits[, 3:4], 2, stats::median), r_se = apply(fits[, 7:8], 2, stats::median),
    our_coverage = mapply(covers, 1:2, c(beta, gamma)), r_coverage = mapply(covers, 5:6, c(beta, gamma))
  )
}

grDevices::pdf(NULL)
print(do.call(rbind, Map(compare, n = c(30, 45, 60), gamma = c(0, -0.3, 0.3))), digits = 3, row.names = FALSE)
