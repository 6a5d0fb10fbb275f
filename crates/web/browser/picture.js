// Takes the README's screenshot.

import { launch, ROOT, Visitor } from "./visitor.js";

const browser = await launch();
const visitor = await Visitor.arrive(browser, { width: 1280, height: 720 });
await visitor.open("#scenario=challenge_1_missing_page");
await visitor.press(...[..."123412341"].flatMap((page) => [page, "Enter"]));
await visitor.page.screenshot({ path: `${ROOT}docs/images/web.png` });
await browser.close();
