import { basename } from "node:path";
import type { MenuItemConstructorOptions as Item } from "electron";
import type { MenuCommand, ServiceEvent } from "../service/events.ts";

interface MenuState {
  isMac: boolean;
  hasProject: boolean;
  recent: readonly string[];
}

const SEPARATOR: Item = { type: "separator" };

/** The menus do nothing themselves: they ask the window, which does the same as for its own buttons. */
export function menuTemplate({ isMac, hasProject, recent }: MenuState, send: (event: ServiceEvent) => void): Item[] {
  const item = (label: string, command: MenuCommand, accelerator?: string, enabled: boolean = true): Item => ({
    label,
    accelerator,
    enabled,
    click: () => send({ type: "menu", command }),
  });
  const recentItems = recent.map((path) => ({
    label: basename(path).replaceAll("&", "&&"),
    click: () => send({ type: "open", path }),
  }));
  const file: Item[] = [
    item("New Project", "new", "CmdOrCtrl+Shift+N"),
    item("Open Project…", "open", "CmdOrCtrl+O"),
    { label: "Open Recent", enabled: recent.length > 0, submenu: recentItems },
    item("Save", "save", "CmdOrCtrl+S", hasProject),
    item("Save As…", "saveAs", "CmdOrCtrl+Shift+S", hasProject),
    item("Close Project", "close", "CmdOrCtrl+W", hasProject),
    SEPARATOR,
    item("Import Data…", "import", "CmdOrCtrl+I"),
    item("Open Job…", "openJob"),
    item("New Analysis", "newAnalysis", "CmdOrCtrl+N", hasProject),
    item("Export Report…", "exportReport", "CmdOrCtrl+E", hasProject),
    ...(isMac ? [] : [SEPARATOR, { role: "quit" } as const]),
  ];
  const zoom = (["resetZoom", "zoomIn", "zoomOut", "togglefullscreen"] as const).map((role) => ({ role }));
  return [
    ...(isMac ? [{ role: "appMenu" } as const] : []),
    { label: "&File", submenu: file },
    { role: "editMenu" },
    { label: "&View", submenu: [item("Command Palette…", "palette", "CmdOrCtrl+K"), SEPARATOR, ...zoom] },
    { role: "windowMenu" },
    { role: "help", submenu: [item("Portent Help", "help", "F1"), ...(isMac ? [] : [{ role: "about" } as const])] },
  ];
}
