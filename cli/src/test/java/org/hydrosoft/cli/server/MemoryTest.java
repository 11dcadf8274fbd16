package org.hydrosoft.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class MemoryTest {
    private final Memory memory = new Memory(100);

    @Test
    void aCallWaitsForWhatOtherCallsHold() {
        long first = memory.borrow(60, "first", () -> false);
        AtomicInteger polls = new AtomicInteger();
        memory.borrow(60, "second", () -> {
            if (polls.incrementAndGet() == 3) {
                memory.giveBack(first);
            }
            return false;
        });
        assertThat(polls).hasValue(3);
        assertThat(memory.reserved()).isEqualTo(60);
        assertThatThrownBy(() -> memory.borrow(60, "third", () -> true)).isInstanceOf(CancellationException.class);
    }

    @Test
    void aCallIsRefusedWhatHandlesHold() {
        memory.keep(memory.borrow(60, "a handle", () -> false));
        assertThatThrownBy(() -> memory.borrow(60, "a call", () -> true)).hasMessageContaining("RESOURCE_EXHAUSTED");
        memory.release(60);
        assertThat(memory.borrow(100, "a call", () -> true)).isEqualTo(100);
    }
}
