# Fits one rate to each of 3 particles on a ring of 6 sites with msm, which exponentiates the whole generator.
# usage: Rscript fit_msm.R FILE, for the CSV of tasep trajectory. It prints the rates, their standard errors and the log-likelihood.
library(msm)
ring <- 6
rows <- read.csv(commandArgs(trailingOnly = TRUE)[1])
seen <- matrix(rows$value, ncol = 3, byrow = TRUE)
states <- subset(expand.grid(a = 0:5, b = 0:5, c = 0:5), (b - a) %% ring > 0 & (b - a) %% ring < (c - a) %% ring)
index <- function(sites) match(paste(sites, collapse = " "), do.call(paste, states))

mover <- matrix(0, nrow(states), nrow(states))
for (from in seq_len(nrow(states))) {
  for (particle in 1:3) {
    sites <- unlist(states[from, ])
    sites[particle] <- (sites[particle] + 1) %% ring
    if (!anyDuplicated(sites)) mover[from, index(sites)] <- particle
  }
}
# msm numbers its parameters in the order in which they first occur, row by row.
movers <- t(mover)[t(mover) > 0]
shared <- match(movers, unique(movers))
data <- data.frame(time = unique(rows$time), state = apply(seen, 1, index), subject = 1)
fit <- msm(state ~ time, subject = subject, data = data, qmatrix = 0.5 * (mover > 0), qconstraint = shared,
           control = list(reltol = 1e-12, fnscale = nrow(data)))
found <- qmatrix.msm(fit, ci = "delta")
first <- match(1:3, mover)
cat(format(c(found$estimates[first], found$SE[first], -fit$minus2loglik / 2), digits = 10), "\n")
