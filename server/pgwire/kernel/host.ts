/** What the kernel leaves to JavaScript. */

/** Each writes a value's text and gives its end. */
export declare function putRareDouble(at: usize, value: f64): usize;
export declare function putRareFloat(at: usize, value: f64): usize;

/** The seconds east of Greenwich, in the session's zone. */
export declare function offsetAt(epochSecond: f64): i32;

/** Each throws, for a value that the binary format cannot hold. */
export declare function refuseDate(): void;
export declare function refuseTimestamp(): void;
