package org.hydrosoft.cli.server;

import java.time.Duration;

/**
 * What a server allows, as docs/server.md states it.
 *
 * @param calls how many calls run at once
 * @param idle how long an unused handle lives; zero is for ever
 */
record Limits(int messageBytes, int batch, long memoryBytes, int handles, int calls, Duration idle) {
    static final int MEGABYTE = 1 << 20;

    /** How many more calls may wait for their turn. */
    int waitingCalls() {
        return 4 * calls;
    }

    void requireBatch(int size) {
        if (size > batch) {
            throw Refusals.exhausted("a batch of " + size + " is over the limit of " + batch + " (--max-batch)");
        }
    }
}
