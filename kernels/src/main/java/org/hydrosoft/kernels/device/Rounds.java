package org.hydrosoft.kernels.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.kernels.code.KernelCode;

/**
 * The script of a work-group that shares one trajectory. Calls that do not depend on each other are made in one
 * <i>round</i>, and a barrier ends it. In a round each team has a list of <i>batches</i>. A batch is one call that the
 * whole team makes, such as a loop over points, or up to 32 calls of one procedure, a member each: one for each pair,
 * joint or block of the matrix.
 *
 * <p>The work-group reads the script through a window of a few pages in local memory. No round lies across two pages.
 */
final class Rounds extends ScriptBuilder {
    static final int TEAMS = Layout.WIDE.threads / Layout.WIDE.team;

    static final int PAGE = 256;
    static final int PAGES = 4;

    /** The pages, and then the number that each has in the script. */
    static final int WINDOW_WORDS = PAGES * PAGE + PAGES;

    // A round's first words: the place of the next, and how far from its own start each team's batches end.
    static final int NEXT = 0;
    static final int ENDS = 1;
    static final int FIRST_BATCH = ENDS + TEAMS;

    // A jump has SKIP or REPEAT in place of the first end, and no batches.
    static final int SKIP = -2;
    static final int REPEAT = -1;
    static final int FLAG = 2;
    static final int DESTINATION = 3;

    // A batch's first word has four digits, in these bases: its calls, or 0 for a whole team's; the guards of each; the
    // words
    // of each, guards first; and the procedure.
    static final int CALLS = 64;
    static final int GUARDS = 8;
    static final int WORDS = 32;

    /** It leaves room in a page for the empty round that leads to the next. */
    private static final int LONGEST = PAGE - FIRST_BATCH;

    /** Calls are held back for at most so many levels, which bounds the host's memory. */
    private static final int MOST_LEVELS = 1024;

    private record Kind(int number, int guards) {}

    private record Batch(List<Call> calls) {
        Callee callee() {
            return calls.getFirst().callee();
        }

        int stride() {
            return calls.getFirst().guards().length + callee().words().size();
        }

        int words() {
            return 1 + calls.size() * stride();
        }

        boolean isOneThreads() {
            return calls.size() == 1 && callee().crew() == Callee.Crew.ONE_THREAD;
        }
    }

    private final Levels levels;
    private int kernel = Script.ANY_KERNEL;

    // The round that is being filled.
    private final List<List<Batch>> teams =
            Stream.<List<Batch>>generate(ArrayList::new).limit(TEAMS).toList();
    private final int[] costs = new int[TEAMS];
    private int length = FIRST_BATCH;
    private int teamCalls;

    Rounds(int nearSlots, Consumer<Script> finished) {
        super(finished);
        levels = new Levels(nearSlots);
    }

    @Override
    void add(Call call) {
        if (Script.areApart(kernel, call.callee().kernel()) || levels.count() == MOST_LEVELS) {
            flush();
        }
        kernel = Math.max(kernel, call.callee().kernel());
        levels.add(call);
    }

    @Override
    void flush() {
        boolean wasAlone = false;
        for (List<Call> level : levels.take()) {
            List<Batch> batches = batchesOf(level);
            // A thread needs no barrier to see what it has done itself.
            boolean isAlone = batches.size() == 1 && batches.getFirst().isOneThreads();
            if (!isAlone || !wasAlone) {
                endRound();
            }
            batches.forEach(batch -> assign(batch, isAlone));
            wasAlone = isAlone;
        }
        endRound();
        kernel = Script.ANY_KERNEL;
    }

    @Override
    int jump(int flag, boolean ifRaised) {
        int round = begin(Script.ANY_KERNEL, FIRST_BATCH);
        set(round + ENDS, ifRaised ? REPEAT : SKIP);
        set(round + FLAG, flag);
        return round + DESTINATION;
    }

    /** The teams' calls first, in order, and then the others from the costliest. */
    private static List<Batch> batchesOf(List<Call> level) {
        List<Batch> batches = new ArrayList<>();
        Map<Kind, Batch> open = new HashMap<>();
        for (Call call : level) {
            Kind kind = new Kind(call.callee().number(), call.guards().length);
            Batch batch = open.get(kind);
            if (batch == null
                    || call.callee().crew() != Callee.Crew.ONE_THREAD
                    || batch.calls().size() == KernelCode.TEAM
                    || FIRST_BATCH + batch.words() + batch.stride() > LONGEST) {
                batch = new Batch(new ArrayList<>());
                batches.add(batch);
                open.put(kind, batch);
            }
            batch.calls().add(call);
        }
        batches.sort(Comparator.comparingInt(batch -> batch.callee().crew() == Callee.Crew.ONE_THREAD
                ? -batch.callee().cost()
                : Integer.MIN_VALUE));
        return batches;
    }

    private void assign(Batch batch, boolean isAlone) {
        if (length + batch.words() > LONGEST) {
            endRound();
        }
        int team = switch (batch.callee().crew()) {
            case FIRST_TEAM -> 0;
            // No one knows here which patch is large. In turn, its loops at least go to different teams.
            case ANY_TEAM -> teamCalls++ % TEAMS;
            case ONE_THREAD ->
                isAlone
                        ? 0
                        : IntStream.range(0, TEAMS)
                                .boxed()
                                .min(Comparator.comparingInt(each -> costs[each]))
                                .orElseThrow();
        };
        teams.get(team).add(batch);
        costs[team] += batch.callee().cost();
        length += batch.words();
    }

    private void endRound() {
        if (length == FIRST_BATCH) {
            return;
        }
        int round = begin(kernel, length);
        int at = round + FIRST_BATCH;
        for (int team = 0; team < TEAMS; team++) {
            for (Batch batch : teams.get(team)) {
                write(batch, at);
                at += batch.words();
            }
            set(round + ENDS + team, at - round);
            teams.get(team).clear();
        }
        Arrays.fill(costs, 0);
        length = FIRST_BATCH;
        teamCalls %= TEAMS;
    }

    private void write(Batch batch, int at) {
        int calls =
                batch.callee().crew() == Callee.Crew.ONE_THREAD ? batch.calls().size() : 0;
        int guards = Objects.checkIndex(batch.calls().getFirst().guards().length, GUARDS);
        int words = Objects.checkIndex(batch.stride(), WORDS);
        set(
                at,
                calls
                        + CALLS
                                * (guards
                                        + GUARDS
                                                * (words
                                                        + WORDS * batch.callee().number())));
        int first = at + 1;
        for (Call call : batch.calls()) {
            set(first, call.guards());
            set(first + guards, call.words());
            first += words;
        }
    }

    private int begin(int ofKernel, int count) {
        int round = next();
        if (round % PAGE + count > LONGEST) {
            int rest = PAGE - round % PAGE;
            append(Script.ANY_KERNEL, rest);
            set(round + NEXT, round + rest);
            round = next();
        }
        append(ofKernel, count);
        set(round + NEXT, round + count);
        return round;
    }
}
