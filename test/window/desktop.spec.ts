// The window as the desktop shell drives it: by menus, the system's dialogs, and projects that the system opens.
import { existsSync, readFileSync } from "node:fs";
import { serveLocally } from "../../main/local/server.ts";
import { Workspace } from "../../main/service/workspace.ts";
import { expect, test } from "./fixture.ts";

test(
  "menus save, export and close through the system's dialogs, and the system can open a project",
  { tag: "@quick" },
  async ({ page }, info) => {
    const answers = { portent: info.outputPath("study.portent"), pdf: info.outputPath("study.pdf") };
    const workspace = new Workspace({
      userData: info.outputPath("home"),
      choosePath: async ({ extension }) => answers[extension],
    });
    const shell = await serveLocally(workspace);
    const menu = (command) => workspace.events.emit({ type: "menu", command });
    try {
      await page.goto(shell.address);
      await page.getByRole("button", { name: /Equity premium horse race/ }).click();
      await expect(page.getByText("League table").first()).toBeVisible();

      menu("saveAs");
      await expect(page.getByRole("navigation", { name: "Project" })).toContainText("study");
      menu("exportReport");
      await page.getByRole("button", { name: "Export PDF" }).click();
      await expect.poll(() => existsSync(answers.pdf) && readFileSync(answers.pdf, "latin1").slice(0, 5)).toBe("%PDF-");

      menu("close");
      await expect(page.getByRole("navigation", { name: "Project" })).toBeHidden();
      workspace.events.emit({ type: "open", path: answers.portent });
      await expect(page.getByRole("region", { name: "Runs" })).toContainText("backtest");
    } finally {
      await page.goto("about:blank");
      await shell.close();
    }
  },
);
