package org.hydrosoft.cli.release;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hydrosoft.cli.Main;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The commands, and what each option and argument takes. */
final class CommandPromises {
    private static final Set<Class<?>> WHOLE = Set.of(int.class, Integer.class, long.class, Long.class);
    private static final Set<Class<?>> REAL = Set.of(float.class, Float.class, double.class, Double.class);
    /** Stands for any greater number of values. */
    private static final int MANY = 7;

    private CommandPromises() {}

    static Promises current() {
        return of(new CommandLine(Main.class).getCommandSpec());
    }

    static Promises of(CommandSpec root) {
        Promises promises = new Promises();
        add(promises, root.name(), root);
        return promises;
    }

    private static void add(Promises promises, String command, CommandSpec spec) {
        for (OptionSpec option : spec.options()) {
            for (String name : option.names()) {
                add(promises, command, name, option);
            }
        }
        for (PositionalParamSpec argument : spec.positionalParameters()) {
            add(promises, command, "argument " + argument.index().min(), argument);
        }
        spec.subcommands().forEach((name, each) -> add(promises, command + " " + name, each.getCommandSpec()));
    }

    private static void add(Promises promises, String command, String name, ArgSpec argument) {
        if (argument.required()) {
            promises.require(command, name);
        }
        for (int count = argument.arity().min();
                count <= Math.min(argument.arity().max(), MANY);
                count++) {
            promises.offer(command, name + " takes " + count);
        }
        if (argument.arity().max() == 0) {
            return;
        }
        Class<?> type = argument.auxiliaryTypes()[0];
        valuesOf(type).forEach(value -> promises.offer(command, name + " accepts " + value));
        if (argument.isMultiValue()) {
            promises.offer(command, name + " repeats" + (argument.splitRegex().isEmpty() ? "" : " or splits"));
        }
        Object fallback = argument.defaultValue() != null ? argument.defaultValue() : argument.initialValue();
        if (fallback != null && !fallback.equals(List.of()) && !argument.type().isArray()) {
            promises.offer(command, name + " defaults to " + fallback);
        }
    }

    /** What can be typed, so that the field behind an option is free to change its class. */
    private static Stream<String> valuesOf(Class<?> type) {
        if (type.isEnum()) {
            return Stream.of(type.getEnumConstants()).map(choice -> ((Enum<?>) choice).name());
        }
        if (WHOLE.contains(type)) {
            return Stream.of("integers");
        }
        return REAL.contains(type) ? Stream.of("integers", "fractions") : Stream.of("integers", "fractions", "text");
    }
}
