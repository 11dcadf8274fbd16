package org.hydrosoft.bench.tables;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.mpc.Task;

/** Prints the tables that its arguments name, or all of them. */
public final class Tables {
    private static final List<String> PAPERS_TASKS = Task.builtInNames().subList(0, 4);

    private Tables() {}

    public static void main(String[] args) {
        try {
            print(List.of(args).iterator());
        } catch (InvalidInputException refusal) {
            System.err.println("error: " + refusal.getMessage());
            System.exit(2);
        }
    }

    private static void print(Iterator<String> arguments) {
        Map<String, Consumer<Trials>> tables = new LinkedHashMap<>();
        tables.put("paper", ErrorTables::paper);
        tables.put("robust", ErrorTables::robust);
        tables.put("feedback", FeedbackTable::mismatched);
        tables.put("adapting", FeedbackTable::matched);
        tables.put("events", FeedbackTable::events);
        tables.put("forces", GentleTables::forces);
        for (String peg : List.of("square-peg", "round-peg")) {
            tables.put(peg, trials -> GentleTables.insertion(trials, peg));
        }
        tables.put("vitac", VitacTable::print);
        tables.put("planners", TimedTables::planners);
        tables.put("deadline", TimedTables::deadline);
        tables.put("overhead", TimedTables::overhead);
        List<String> choices = new ArrayList<>(tables.keySet());
        choices.addAll(PAPERS_TASKS);
        choices.addAll(List.of("--goals", "--seed"));

        List<String> named = new ArrayList<>();
        OptionalInt goals = OptionalInt.empty();
        long seed = 0;
        while (arguments.hasNext()) {
            String argument = Names.choose("argument", arguments.next(), choices);
            switch (argument) {
                case "--goals" -> goals = OptionalInt.of(number(argument, arguments));
                case "--seed" -> seed = number(argument, arguments);
                default -> named.add(argument);
            }
        }
        Trials trials = new Trials(namedOrAll(PAPERS_TASKS, named), goals, seed);
        for (String name : namedOrAll(List.copyOf(tables.keySet()), named)) {
            System.out.println("\n## " + name + "\n");
            tables.getOrDefault(name, _ -> {}).accept(trials);
        }
    }

    private static int number(String option, Iterator<String> arguments) {
        String text = arguments.hasNext() ? arguments.next() : "";
        if (!text.matches("\\d{1,9}")) {
            throw new InvalidInputException(option + " needs a whole number");
        }
        return Integer.parseInt(text);
    }

    private static List<String> namedOrAll(List<String> all, List<String> named) {
        List<String> chosen = all.stream().filter(named::contains).toList();
        return chosen.isEmpty() ? all : chosen;
    }
}
