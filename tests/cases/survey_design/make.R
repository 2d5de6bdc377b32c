# Writes this case: a synthetic survey, and what R's survey package (4.1) makes of it. Run `Rscript make.R` here.
suppressMessages(library(survey))
options(survey.lonely.psu = "adjust")
set.seed(2021)

# Four strata of 20 clusters. Each period samples 15 of them, and a fifth stratum has one cluster only.
frame <- expand.grid(member = 1:6, Point = 1:20, Zone = c("north", "south", "east", "west"), stringsAsFactors = FALSE)
frame <- rbind(frame, data.frame(member = 1:6, Point = 1, Zone = "isles"))
n <- nrow(frame)
frame$Ref <- sprintf("%04d", seq_len(n))
frame$sex <- sample(c("female", "male"), n, TRUE)
frame$age <- sample(16:80, n, TRUE)
frame$Qual <- sample(c("None", "school", "degree"), n, TRUE)
frame$Rooms <- sample(1:8, n, TRUE)
lasting <- rnorm(n) + rep(rnorm(n / 6), each = 6)
interview <- function(period, points) {
  working <- lasting + rnorm(n, sd = 0.4) > -0.6
  rows <- transform(frame,
    period_end = period,
    economic_activity = ifelse(working, "employed", ifelse(runif(n) < 0.3, "unemployed", "inactive")),
    Hours = ifelse(working, round(34 + 4 * lasting + rnorm(n), 1), NA),
    Pay = ifelse(working & runif(n) < 0.9, round(exp(6 + 0.3 * lasting + rnorm(n, sd = 0.1))), NA),
    Gross = round(runif(n, 50, 150)), previous_weight = round(runif(n, 80, 140))
  )
  rows[rows$Point %in% points | rows$Zone == "isles", names(rows) != "member"]
}
samples <- list(interview("2020-06", 1:15), interview("2021-03", 1:15), interview("2021-06", 6:20))

totals <- c(female = 20500, male = 19500, female_degree = 7000, male_degree = 6000, rooms = 182000)
design_of <- function(rows, weights) svydesign(~Point, strata = ~Zone, weights = weights, data = rows, nest = TRUE)
with_terms <- function(rows) transform(rows,
  female = 1 * (sex == "female"), male = 1 * (sex == "male"), rooms = Rooms,
  female_degree = 1 * (sex == "female" & Qual == "degree"), male_degree = 1 * (sex == "male" & Qual == "degree"),
  one = 1, degree = 1 * (Qual == "degree"), employed = 1 * (economic_activity == "employed"),
  unemployed = 1 * (economic_activity == "unemployed")
)
raked <- function(rows, ...) calibrate(design_of(with_terms(rows), ~Gross), reformulate(c(0, names(totals))), totals,
  calfun = "raking", epsilon = 1e-12, maxit = 200, ...)

# Each measure's people, and its estimator.
measures <- list(
  people = list(quote(one == 1), function(d, ...) svytotal(~one, d, ...)),
  all_hours = list(quote(!is.na(Hours)), function(d, ...) svytotal(~Hours, d, na.rm = TRUE, ...)),
  mean_hours = list(quote(!is.na(Hours)), function(d, ...) svymean(~Hours, d, na.rm = TRUE, ...)),
  hourly_pay = list(quote(!is.na(Pay)), function(d, ...) svyratio(~pay, ~hours, d, ...)),
  young_graduates = list(quote(age <= 39 & employed == 1), function(d, ...) svymean(~degree, d, ...)),
  unemployment_rate = list(quote(age <= 64 & employed + unemployed == 1), function(d, ...) svymean(~unemployed, d, ...))
)
groups <- list(
  all = quote(one == 1), female = quote(sex == "female"), "male | None" = quote(sex == "male" & Qual == "None")
)
people_in <- function(design, measure, group) {
  design <- update(design, pay = ifelse(is.na(Pay), 0, Pay), hours = ifelse(is.na(Pay), 0, Hours))
  design[eval(measures[[measure]][[1]], design$variables) & eval(groups[[group]], design$variables), ]
}
estimate <- function(design, measure, group, ...) measures[[measure]][[2]](people_in(design, measure, group), ...)

# Two samples as one design, so that svycontrast gives the error of their difference. A side is calibrated or not.
difference <- function(first, second, measure, group, is_revision = FALSE) {
  rows <- rbind(transform(with_terms(first), side = 1), transform(with_terms(second), side = 2))
  rows$start <- ifelse(is_revision & rows$side == 1, rows$previous_weight, rows$Gross)
  sides <- if (is_revision) 2 else 1:2
  terms <- do.call(cbind, lapply(sides, function(side) as.matrix(rows[names(totals)]) * (rows$side == side)))
  colnames(terms) <- paste0("x", seq_len(ncol(terms)))
  design <- calibrate(design_of(cbind(rows, terms), ~start), reformulate(c(0, colnames(terms))),
    setNames(rep(totals, length(sides)), colnames(terms)), calfun = "raking", epsilon = 1e-12, maxit = 200)
  v <- design$variables
  inside <- eval(measures[[measure]][[1]], v) & eval(groups[[group]], v)
  above <- switch(measure, people = v$one, hourly_pay = v$Pay, young_graduates = v$degree,
    unemployment_rate = v$unemployed, v$Hours)
  below <- if (measure == "hourly_pay") v$Hours else v$one
  part <- function(values, side) ifelse(inside & v$side == side, values, 0)
  design <- update(design, a1 = part(above, 1), a2 = part(above, 2), b1 = part(below, 1), b2 = part(below, 2))
  contrast <- if (measure %in% c("people", "all_hours")) quote(a2 - a1) else quote(a2 / b2 - a1 / b1)
  svycontrast(svytotal(~ a1 + a2 + b1 + b2, design), contrast)
}

expected <- NULL
for (at in 2:3) for (measure in names(measures)) for (group in names(groups)) {
  design <- raked(samples[[at]])
  found <- estimate(design, measure, group, deff = "replace")
  freedom <- degf(people_in(design, measure, group))
  limits <- confint(found, df = freedom)
  if (measure %in% c("young_graduates", "unemployment_rate")) {
    variable <- if (measure == "young_graduates") ~degree else ~unemployed
    limits <- confint(svyciprop(variable, people_in(design, measure, group), method = "xlogit", df = freedom))
  }
  revision <- difference(samples[[at]], samples[[at]], measure, group, is_revision = TRUE)
  change <- difference(samples[[at - 1]], samples[[at]], measure, group)
  expected <- rbind(expected, data.frame(
    period_end = samples[[at]]$period_end[1], measure, group_name = group,
    estimate = unname(coef(found)), standard_error = unname(SE(found))[1], lower_95 = limits[1], upper_95 = limits[2],
    design_effect = unname(deff(found))[1], respondents = sum(weights(people_in(design, measure, group)) > 0),
    revision = unname(coef(revision)), revision_standard_error = unname(SE(revision))[1],
    change = unname(coef(change)), change_standard_error = unname(SE(change))[1]
  ))
}

last <- samples[[3]]
weights <- data.frame(Ref = last$Ref, weight = weights(raked(last)),
  trimmed = weights(raked(last, bounds = c(70, 145), bounds.const = TRUE)))
controls <- data.frame(
  sex = c("female", "male", "female", "male", NA), Qual = c(NA, NA, "degree", "degree", NA),
  total_of = c(NA, NA, NA, NA, "Rooms"), total = totals
)
periods <- data.frame(period_end = c("2020-06", "2021-03", "2021-06"))
write.csv(do.call(rbind, samples), "inputs/lfs_responses.csv", row.names = FALSE, quote = FALSE)
write.csv(merge(periods, controls), "inputs/lfs_controls.csv", row.names = FALSE, quote = FALSE)
write.csv(expected, "expected/survey_estimates.csv", row.names = FALSE)
write.csv(weights, "expected/weights.csv", row.names = FALSE)
