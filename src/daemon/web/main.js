// The front panel. Each view sets itself up when it is imported, and follows the daemon from then on.
import { connect } from "./client.js";
import "./dictionary.js";
import "./machine.js";
import "./overrides.js";
import "./rack.js";
import "./scope.js";
import "./status.js";
import "./trace.js";

// The token is in a cookie by now, and need not stay in sight.
if (location.search) history.replaceState(null, "", location.pathname);
connect();
