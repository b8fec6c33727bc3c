const rule = (name, from, to) => ({ name, severity: "error", from, to });

module.exports = {
  forbidden: [
    rule("no-cycles", {}, { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } }),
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
      { path: "^engine/(methods|evaluation)/", dependencyTypesNot: ["type-only"] },
    ),
    rule(
      "methods-know-no-registry",
      { path: "^engine/", pathNot: "^engine/(index|library)" },
      { path: "^engine/registry" },
    ),
    rule(
      "layers-know-no-method",
      { path: "^engine/(linalg|stats|data|output|job)/" },
      { path: "^engine/(methods|evaluation|simulation)/" },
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
