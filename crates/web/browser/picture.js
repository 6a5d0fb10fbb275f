// Takes the README's screenshot.

import { join } from "node:path";
import { launch, ROOT, Visitor } from "./visitor.js";

const browser = await launch();
const visitor = await Visitor.arrive(browser, { viewport: { width: 1280, height: 760 } });
await visitor.open("#moves=1,2,3,4,1,2,3,4,1&round=9");
await visitor.page.screenshot({ path: join(ROOT, "docs/images/web.png") });
await browser.close();
