import { LoggerProvider, SimpleLogRecordProcessor } from "@opentelemetry/sdk-logs";
import { amount, table } from "../values.js";
import { NAME } from "../workloads.js";

/** The real SDK, with an exporter that only counts. A real one would add the same time to both. */
export function providerInto(sink) {
  let lines = 0;
  let last;
  sink.result = () => {
    const { "log.template": _, ...fields } = last.attributes;
    const { severityText, hrTime, instrumentationScope, body } = last;
    const start = {
      level: severityText.toLowerCase(),
      time: hrTime[0],
      logger: instrumentationScope.name,
    };
    return { lines, last: JSON.stringify({ ...start, ...fields, msg: body }) };
  };
  const exporter = {
    export([record], done) {
      lines++;
      last = record;
      done({ code: 0 });
    },
  };
  return new LoggerProvider({ processors: [new SimpleLogRecordProcessor({ exporter })] });
}

export function calls(sink) {
  const logger = providerInto(sink).getLogger(NAME);
  const created = (tableName, partitions) =>
    logger.emit({
      timestamp: new Date(),
      severityNumber: 9,
      severityText: "INFO",
      body: `Table was created [tableName=${tableName}, partitions=${partitions}]`,
      attributes: {
        "log.template": "Table was created [tableName={}, partitions={}]",
        tableName,
        partitions,
      },
    });
  return { anchors: (i) => created(table(i), amount(i)) };
}
