package org.hydrosoft.host.robotfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hydrosoft.Range;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Xml;

/** Reads how hard MJCF's actuators can drive which joints, and warns of each limit that cannot be carried to a joint. */
record MjcfActuators(MjcfDocument document, SkeletonBuilder builder) {
    void read(MjcfTendons tendons) {
        Map<List<String>, Optional<Efforts.Transmission>> transmissions = new LinkedHashMap<>();
        for (Xml given : document.inSections("actuator")) {
            ActuatorLaw law = new ActuatorLaw();
            Map<String, String> attributes = new HashMap<>();
            // All kinds of actuator share their defaults.
            Stream.concat(
                            document.defaultsOf(given, MjcfDocument.MAIN_CLASS).stream()
                                    .filter(setter -> ActuatorLaw.KINDS.contains(setter.tag())),
                            Stream.of(given))
                    .forEach(setter -> {
                        law.apply(setter);
                        attributes.putAll(setter.attributes());
                    });
            Xml element = new Xml(given.file(), given.line(), given.tag(), attributes, List.of());
            if (List.of(document.option("actuatorgroupdisable").split("\\s+")).contains(element.text("group", "0"))) {
                continue;
            }
            List<String> target = targetOf(element);
            String name = "the actuator "
                    + (given.has("name")
                            ? Names.quote(given.text("name", ""))
                            : "on " + target.getFirst() + " " + Names.quote(target.getLast()));
            transmissions
                    .computeIfAbsent(target, _ -> transmission(target, tendons))
                    .ifPresentOrElse(
                            found -> actuator(element, name, law).ifPresent(found.actuators()::add),
                            () -> warn(
                                    element,
                                    name + " is left out with its force limit, since " + target.getFirst() + " "
                                            + Names.quote(target.getLast())
                                            + " is not a joint or a fixed tendon of the robot: give the joints that"
                                            + " it drives a 'max_effort'"));
        }
        transmissions.values().stream()
                .flatMap(Optional::stream)
                .filter(transmission -> !transmission.actuators().isEmpty())
                .forEach(builder.efforts::add);
    }

    /** The range that an attribute such as 'forcerange' gives, if its flag such as 'forcelimited' lets it hold. */
    Range rangeOf(Xml element, String stem, String owner) {
        String range = stem + "range";
        if (document.isLimited(element, stem + "limited", range)) {
            double[] ends = element.exactly(range, 2);
            return new Range(Math.min(ends[0], ends[1]), Math.max(ends[0], ends[1]));
        }
        if (element.has(range) && element.text(stem + "limited", "auto").equals("auto")) {
            double[] ends = element.exactly(range, 2);
            if (ends[0] != 0 || ends[1] != 0) {
                warn(
                        element,
                        "the '" + range + "' of " + owner + " limits nothing, since "
                                + (ends[0] < ends[1]
                                        ? "'autolimits' is false and '" + stem + "limited' is not set"
                                        : "its first number is not below its second"));
            }
        }
        return Efforts.UNLIMITED;
    }

    /** The kind of thing that it acts on, and that thing's name. */
    private static List<String> targetOf(Xml actuator) {
        return Stream.of("joint", "jointinparent", "tendon", "site", "cranksite", "body")
                .filter(actuator::has)
                .map(kind -> List.of(kind.replace("inparent", ""), actuator.text(kind, "")))
                .findFirst()
                .orElse(List.of("joint", ""));
    }

    private Optional<Efforts.Transmission> transmission(List<String> target, MjcfTendons tendons) {
        String name = target.getLast();
        if (target.getFirst().equals("tendon")) {
            return tendons.fixed(name)
                    .map(tendon -> new Efforts.Transmission(
                            tendon.coefficients(),
                            rangeOf(tendon.element(), "actuatorfrc", tendon.name()),
                            new ArrayList<>()));
        }
        return target.getFirst().equals("joint") && builder.joints().containsKey(name)
                ? Optional.of(new Efforts.Transmission(Map.of(name, 1.0), Efforts.UNLIMITED, new ArrayList<>()))
                : Optional.empty();
    }

    /** Empty for one that exerts nothing at rest, such as a damper. */
    private Optional<Efforts.Actuator> actuator(Xml element, String name, ActuatorLaw law) {
        Range limit = rangeOf(element, "force", name);
        if (!law.isKnown() && limit.equals(Efforts.UNLIMITED)) {
            warn(
                    element,
                    "the largest force of " + name + " is not worked out, since it is no motor, servo or cylinder:"
                            + " give it a 'forcerange', or its joint a 'max_effort'");
        }
        Range control =
                document.option("clampctrl").equals("disable") ? Efforts.UNLIMITED : rangeOf(element, "ctrl", name);
        Range force = Efforts.within(law.force(control, rangeOf(element, "act", name)), limit);
        double gear = element.has("gear") ? element.list("gear")[0] : 1;
        return gear == 0 || Efforts.sizeOf(force) == 0
                ? Optional.empty()
                : Optional.of(new Efforts.Actuator(element, name, force, gear));
    }

    private void warn(Xml element, String warning) {
        builder.omissions.add(element.locate(warning));
    }
}
