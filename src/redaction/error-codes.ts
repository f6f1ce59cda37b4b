// Tells an error's code from a secret that is spelt like one.

/** The system and DNS errors that Node gives, but for those too short to be taken for a secret. */
const SYSTEM_ERROR =
  /^E(?:ACCES|ADDRGETNETWORKPARAMS|BAD(?:FAMILY|FLAGS|HINTS|MSG|NAME|QUERY|RESP|STR)|CHILD|DEADLK|DESTRUCTION|DQUOT|FORMERR|INPROGRESS|LOADIPHLPAPI|MULTIHOP|NETRESET|NO(?:LCK|LINK|MSG|NAME|STR|TIMP|TINITIALIZED)|OPNOTSUPP|STALE|WOULDBLOCK|ADDRINUSE|ADDRNOTAVAIL|AGAIN|AI_[A-Z]{4,10}|ALREADY|CANCELL?ED|CHARSET|CONN(?:ABORTED|REFUSED|RESET)|DESTADDRREQ|EXIST|FAULT|FTYPE|(?:HOST|NET)(?:DOWN|UNREACH)|ILSEQ|INVAL|ISCONN|ISDIR|[MN]FILE|MLINK|MSGSIZE|NAMETOOLONG|NO(?:BUFS|DATA|DEV|ENT|EXEC|MEM|NET|PROTOOPT|SPC|SYS|TTY)|NOT(?:CONN|DIR|EMPTY|FOUND|SOCK|SUP)|(?:AF|PROTO|SOCKT)NOSUPPORT|OVERFLOW|PROTO|PROTOTYPE|RANGE|REFUSED|REMOTEIO|SERVFAIL|SHUTDOWN|SPIPE|(?:SOCKET)?TIMED?OUT|TXTBSY|UNATCH)$/;

/** An error's class, or one of Node's own codes. */
const CLASS_OR_NODE_CODE = /^(?:[A-Za-z]+(?:Error|Exception)|ERR_[A-Z\d_]+)$/;

/** Words in one letter case, with underscores between them. */
const SPELT_AS_CODE = /^(?:[A-Z]{1,15}(?:_[A-Z]{1,14})*|[a-z]{1,14}(?:_[a-z]{1,14})+)$/;

const PART_THAT_FAILS =
  /(?:^|_)(?:err|error|fail|failed|failure|invalid|bad|wrong|incorrect|malformed|missing|mismatch|required|expired|revoked|denied|declined|refused|rejected|forbidden|exceeded|exhausted|aborted|cancell?ed|disabled|timeout|timed_out|too_many|rate_limited|self_signed|not_(?:found|allowed|authed)|un(?:able|authenticated|authorized|available|expected|known|supported|trusted))(?:_|$)/i;

/** Whether the word is such as `TokenExpiredError`, `ECONNRESET`, `ERR_HTTP2_CANCEL` or `invalid_grant`. */
export const isErrorCode = (word: string) =>
  SYSTEM_ERROR.test(word) ||
  CLASS_OR_NODE_CODE.test(word) ||
  (SPELT_AS_CODE.test(word) && PART_THAT_FAILS.test(word));
