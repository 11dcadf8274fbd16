package org.hydrosoft.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class MemoryTest {
    private final Memory memory = new Memory(100);

    @Test
    void aCallWaitsForWhatOtherCallsHold() {
        Memory.Loan first = reserved(60, () -> false);
        AtomicInteger polls = new AtomicInteger();
        Memory.Loan second = reserved(20, () -> {
            if (polls.incrementAndGet() == 3) {
                first.close();
            }
            return false;
        });
        second.need(40, "a step");

        assertThat(polls).hasValue(3);
        assertThat(memory.reserved()).isEqualTo(60);
        assertThatThrownBy(() -> reserved(60, () -> true)).isInstanceOf(CancellationException.class);
    }

    @Test
    void aCallIsRefusedWhatHandlesHold() {
        Memory.Account handle = holding(new Object(), 60);
        assertThatThrownBy(() -> reserved(60, () -> true)).hasMessageContaining("RESOURCE_EXHAUSTED");
        try (Memory.Loan call = reserved(30, () -> true)) {
            assertThat(call.room(4)).isEqualTo(6);
            assertThatThrownBy(() -> call.need(11, "a step")).hasMessageContaining("RESOURCE_EXHAUSTED: a step");
        }
        handle.close();
        reserved(100, () -> true);
        assertThat(memory.reserved()).isEqualTo(100);
    }

    @Test
    void stepsFollowOneAnother() {
        Memory.Loan call = reserved(10, () -> true);
        call.need(70, "a step");
        call.need(50, "the next");
        assertThat(memory.reserved()).isEqualTo(80);
    }

    @Test
    void whatHandlesShareIsCountedOnceUntilTheLastCloses() {
        Object kernels = new Object();
        Memory.Account one = holding(kernels, 60);
        Memory.Account other = holding(kernels, 60);
        one.close();
        assertThat(memory.reserved()).isEqualTo(60);
        other.close();
        assertThat(memory.reserved()).isZero();
    }

    @Test
    void callsThatWaitForOneAnotherTakeTurns() {
        CountDownLatch bothBegun = new CountDownLatch(2);
        Runnable call = () -> {
            try (Memory.Loan loan = reserved(45, () -> false)) {
                bothBegun.countDown();
                while (bothBegun.getCount() > 0) {
                    Thread.onSpinWait();
                }
                loan.need(20, "a step");
                loan.need(40, "a larger step");
                assertThat(memory.reserved()).isIn(85L, 85L + 45);
            }
        };
        CompletableFuture<Void> other = CompletableFuture.runAsync(call, work -> new Thread(work).start());
        call.run();
        other.join();
        assertThat(memory.reserved()).isZero();
    }

    @Test
    void aCallDoesNotWaitForOneThatWaitsForItsHandle() throws InterruptedException {
        Object handle = new Object();
        Thread next = new Thread(() -> {
            try (Memory.Loan loan = reserved(45, () -> false)) {
                synchronized (handle) {
                    loan.need(1, "a step");
                }
            }
        });
        synchronized (handle) {
            try (Memory.Loan loan = reserved(45, () -> false)) {
                next.start();
                while (memory.reserved() < 90) {
                    Thread.onSpinWait();
                }
                loan.need(40, "a step");
                assertThat(memory.reserved()).isEqualTo(130);
            }
        }
        next.join();
    }

    private Memory.Loan reserved(int bytes, BooleanSupplier cancelled) {
        Memory.Loan loan = memory.new Loan(memory.new Account(), cancelled);
        loan.reserve(bytes, "a call");
        return loan;
    }

    private Memory.Account holding(Object owner, int bytes) {
        Memory.Account account = memory.new Account();
        try (Memory.Loan opening = memory.new Loan(account, () -> true)) {
            opening.hold(owner, bytes, "a handle");
        }
        return account;
    }
}
