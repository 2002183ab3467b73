# Prints lme4's and emmeans' figures for each case in scores.csv: Rscript lme4.R scores.csv > lme4.csv
# With --scores in place of the file, it prints those cases, which are made up.
suppressMessages({ library(lmerTest); library(emmeans) })
groups <- c("young", "older", "stroke", "other")

make <- function(case, sizes, between, missing = 0, whole = FALSE) {
  d <- expand.grid(part = c("A", "B"), person = seq_len(sum(sizes)))
  rank <- rep(seq_along(sizes), sizes)[d$person]
  value <- 3 + 0.3 * rank + (d$part == "B") * 0.15 * rank + rnorm(sum(sizes), sd = between)[d$person] + rnorm(nrow(d), sd = 0.3)
  if (whole) value <- rpois(nrow(d), rank / 2)
  data.frame(case, person = d$person, group = groups[rank], part = d$part, value = round(value, 3))[runif(nrow(d)) >= missing, ]
}

figures <- function(d) {
  d$group <- droplevels(factor(d$group, groups))
  fit <- function(effects, reml = FALSE) suppressMessages(lmer(as.formula(paste("value ~", effects, "+ (1 | person)")), d, REML = reml))
  ratio <- function(with, without) {
    test <- anova(fit(without), fit(with))
    data.frame(statistic = test$Chisq[2], df = test$Df[2], p = test$`Pr(>Chisq)`[2])
  }
  means <- emmeans(fit("group * part", reml = TRUE), ~ group | part, lmer.df = "satterthwaite", data = d)
  tukey <- summary(pairs(means, adjust = "tukey"))
  rows <- rbind(
    ratio("group + part", "part"), ratio("group + part", "group"), ratio("group * part", "group + part"),
    data.frame(statistic = -tukey$t.ratio, df = tukey$df, p = tukey$p.value))
  cbind(case = d$case[1], signif(rows, 6))
}

if (commandArgs(TRUE)[1] == "--scores") {
  set.seed(1)
  table <- rbind(
    make("whole", c(12, 8, 8), 0.4), make("missing", c(14, 10, 10), 0.4, missing = 0.25), make("small", c(3, 3), 1.5),
    make("no-person-effect", c(6, 6, 6, 6), 0, missing = 0.1), make("counts", c(8, 8, 8), 0, whole = TRUE))
} else {
  d <- read.csv(commandArgs(TRUE)[1])
  table <- do.call(rbind, lapply(unique(d$case), function(case) figures(d[d$case == case, ])))
}
write.csv(table, stdout(), row.names = FALSE, quote = FALSE)
