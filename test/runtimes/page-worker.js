import { Loggers } from "ignite-logging";

Loggers.forName("page").info("Worker [n={}]", 1);
