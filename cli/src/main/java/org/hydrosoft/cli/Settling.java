package org.hydrosoft.cli;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;

/** Repeats work until the JVM has all but stopped compiling, so that it can be timed. */
final class Settling {
    /** Longer than one method takes to compile, whose time is counted only when it ends. */
    private static final Duration LAP = Duration.ofMillis(300);

    private static final long QUIET_MILLIS = 15;
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private Settling() {}

    static void repeat(Runnable work) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        if (compiler == null || !compiler.isCompilationTimeMonitoringSupported()) {
            return;
        }
        long began = System.nanoTime();
        long before;
        do {
            before = compiler.getTotalCompilationTime();
            long lap = System.nanoTime();
            do {
                work.run();
            } while (System.nanoTime() - lap < LAP.toNanos());
        } while (compiler.getTotalCompilationTime() - before > QUIET_MILLIS
                && System.nanoTime() - began < PATIENCE.toNanos());
    }
}
