# Writes the Stata files of R's `foreign`, with made-up numbers. Run it in this folder.
data <- data.frame(date = seq(as.Date("2000-01-01"), by = "month", length.out = 4), who = "a", x = c(1.5, NA, 3, 4))
foreign::write.dta(data, "r-108.dta", version = 6)
foreign::write.dta(data, "r-110.dta")
