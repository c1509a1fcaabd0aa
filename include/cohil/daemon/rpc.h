/* What both ends of the control protocol agree on. docs/control.md has the methods. */
#pragma once

enum rpc_code {
    RPC_PARSE_ERROR = -32700,
    RPC_INVALID_REQUEST = -32600,
    RPC_UNKNOWN_METHOD = -32601,
    RPC_INVALID_PARAMS = -32602,
    RPC_REFUSED = -32000, /* a sound request that cannot be met now */
    RPC_BAD_FILE = -32001,
    RPC_ABORTED = -32002, /* by the node, in an SDO transfer */
};

enum { RPC_MAX_REQUEST = 1 << 20, RPC_MAX_BATCH = 256, RPC_MAX_BATCH_ANSWER = 8 << 20 };
/* Each takes time to read, and the clock waits meanwhile. */
enum { RPC_MAX_VALUES = 20000 };
