// What the presets and their models are called, which the window knows without asking for one.

export const PRESET_TITLES = {
  equityPremium: "Equity premium horse race",
  macroPanel: "Macro panel horse race",
};

/** The labels that say a model's method in other words than its id. */
export const PRESET_LABELS = {
  all: "all at once",
  component: "first component",
  threePass: "three-pass filter",
  mean: "historical mean",
  components: "principal components",
  ar: "autoregression",
};
