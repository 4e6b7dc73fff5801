import {launchWebKit} from "./webkit.js";
import {testEveryPage} from "./suite.js";

testEveryPage(launchWebKit);
