const rule = (name, from, to) => ({ name, severity: "error", from, to });

/** The engine's folders and files from the bottom up. Each may import only those before it, even for types. */
const LAYERS = [
  "refusal|limits|words",
  "linalg",
  "stats",
  "run",
  "data",
  "output",
  "forecast",
  "job",
  "settings",
  "methods",
  "evaluation",
  "comparison",
  "simulation",
  "registry",
  "index",
];
const inEngine = (layers) => `^engine/(${layers.join("|")})[/.]`;

module.exports = {
  forbidden: [
    rule("no-cycles", {}, { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } }),
    rule("no-type-cycles-in-engine", { path: "^engine/" }, { circular: true }),
    rule("engine-stands-alone", { path: "^engine/" }, { path: "^(main|renderer)/" }),
    rule(
      "no-node-in-engine-or-window",
      { path: "^(engine|renderer)/", pathNot: "config" },
      { dependencyTypes: ["core"] },
    ),
    rule("main-knows-no-window", { path: "^main/" }, { path: "^renderer/" }),
    rule("window-takes-only-types", { path: "^renderer/" }, { path: "^main/", dependencyTypesNot: ["type-only"] }),
    rule(
      "window-knows-no-method",
      { path: "^renderer/" },
      { path: "^engine/(methods|evaluation|registry)", dependencyTypesNot: ["type-only"] },
    ),
    ...LAYERS.slice(0, -1).map((layer, i) =>
      rule("layers-in-order", { path: inEngine([layer]) }, { path: inEngine(LAYERS.slice(i + 1)) }),
    ),
    rule("every-file-has-a-layer", { path: "^engine/", pathNot: inEngine(LAYERS) }, {}),
    rule(
      "families-stand-apart",
      { path: "^engine/methods/([^/]+)/" },
      { path: "^engine/methods/[^/]+/", pathNot: "^engine/methods/$1/" },
    ),
    rule("electron-only-in-its-shell", { pathNot: "^main/electron/" }, { path: "node_modules/electron/" }),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    exclude: { path: "/assembly/" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "svelte", "node", "default"] },
  },
};
