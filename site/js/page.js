// The script of every page but the simulator's.
import { keepOffline } from "./offline.js";

addEventListener("load", () => keepOffline());
