import {launchFirefox} from "./firefox.js";
import {testEveryPage} from "./suite.js";

testEveryPage(launchFirefox);
