package org.hydrosoft.cli.server;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.hydrosoft.cli.server.v1.CostNode;
import org.hydrosoft.cli.server.v1.OpenRequest;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.CustomCost;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * A cost that a client sent as data: a list of nodes from a fixed set of operations, each over earlier ones. It is a
 * record, so that equal costs share their kernels.
 *
 * @param names those of the scene's objects, bodies and joints that the nodes use, as indices
 */
record ExpressionCost(List<CostNode> nodes, List<List<Integer>> names) implements CustomCost {
    /** In nodes, of which an elementary function counts as many, since it compiles to a long series. */
    static final int LARGEST = 2000;

    private static final int ELEMENTARY = 40;

    /** What a node can read. */
    private record Arguments(CostNode node, List<Object> operands, List<Integer> names, Step step) {
        Real real(int operand) {
            return (Real) operands.get(operand);
        }

        Condition condition(int operand) {
            return (Condition) operands.get(operand);
        }

        Vec3 vector(int first) {
            return new Vec3(real(first), real(first + 1), real(first + 2));
        }

        int name(int which) {
            return names.get(which);
        }

        Real part(Vec3 vector) {
            return List.of(vector.x(), vector.y(), vector.z())
                    .get(Require.between("a cost node's index", node.getIndex(), 0, 2));
        }

        Real direction(Frame frame) {
            return part(frame.direction(node.getValues(0), node.getValues(1), node.getValues(2)));
        }
    }

    /**
     * One kind of node.
     *
     * @param form a letter for each operand (r for a number, c for a condition), each value (v), and each name of an
     *     object, body or joint (o, b, j); then ? if it gives a condition
     */
    private record Operation(String form, int size, Function<Arguments, Object> trace) {
        String only(String letters) {
            return form.replaceAll("[^" + letters + "]", "");
        }
    }

    private static final Map<String, Operation> OPERATIONS = new TreeMap<>(Map.ofEntries(
            plain("constant", "v", a -> a.step.object().position().x().constant(a.node.getValues(0))),
            plain("plus", "rr", a -> a.real(0).plus(a.real(1))),
            plain("minus", "rr", a -> a.real(0).minus(a.real(1))),
            plain("times", "rr", a -> a.real(0).times(a.real(1))),
            plain("over", "rr", a -> a.real(0).over(a.real(1))),
            plain("max", "rr", a -> a.real(0).max(a.real(1))),
            plain("min", "rr", a -> a.real(0).min(a.real(1))),
            plain("negated", "r", a -> a.real(0).negated()),
            plain("abs", "r", a -> a.real(0).abs()),
            plain("sqrt", "r", a -> a.real(0).sqrt()),
            elementary("exp", "r", a -> a.real(0).exp()),
            elementary("log", "r", a -> a.real(0).log()),
            elementary("sin", "r", a -> a.real(0).sin()),
            elementary("cos", "r", a -> a.real(0).cos()),
            elementary("atan2", "rr", a -> a.real(0).atan2(a.real(1))),
            plain("below", "rr?", a -> a.real(0).below(a.real(1))),
            plain("and", "cc?", a -> a.condition(0).and(a.condition(1))),
            plain("choose", "crr", a -> a.condition(0).choose(a.real(1), a.real(2))),
            plain("length", "rrr", a -> a.vector(0).length()),
            plain("dot", "rrrrrr", a -> a.vector(0).dot(a.vector(3))),
            plain("cross", "rrrrrr", a -> a.part(a.vector(0).cross(a.vector(3)))),
            plain("object_position", "o", a -> a.part(a.step.object(a.name(0)).position())),
            plain("goal_position", "o", a -> a.part(a.step.goal(a.name(0)).position())),
            plain("body_position", "b", a -> a.part(a.step.body(a.name(0)).position())),
            plain("object_direction", "ovvv", a -> a.direction(a.step.object(a.name(0)))),
            plain("goal_direction", "ovvv", a -> a.direction(a.step.goal(a.name(0)))),
            plain("body_direction", "bvvv", a -> a.direction(a.step.body(a.name(0)))),
            plain("translation", "b", a -> a.part(a.step.translation(a.name(0)))),
            plain("rotation", "b", a -> a.part(a.step.rotation(a.name(0)))),
            plain("force", "bo", a -> a.part(a.step.force(a.name(0), a.name(1)))),
            plain("torque", "bo", a -> a.part(a.step.torque(a.name(0), a.name(1)))),
            plain("normal_force", "b", a -> a.step.normalForce(a.name(0))),
            plain("joint_position", "j", a -> a.step.jointPosition(a.name(0))),
            plain("joint_effort", "j", a -> a.step.jointEffort(a.name(0))),
            plain("joint_action", "j", a -> a.step.jointAction(a.name(0))),
            plain("parameter", "", a -> a.step.parameter(a.node.getIndex())),
            plain("is_last", "?", a -> a.step.isLast())));

    /** The scene with a request's cost, if it has one. */
    static Scene applied(OpenRequest request, Scene scene) {
        List<CostNode> nodes = request.getCostList();
        List<Double> parameters = request.getCostParametersList();
        if (nodes.isEmpty() && !parameters.isEmpty()) {
            throw new InvalidInputException("there are cost parameters, but no cost that reads them");
        }
        if (nodes.isEmpty()) {
            return scene;
        }
        long size = nodes.stream().mapToLong(node -> operationOf(node).size()).sum();
        if (size > LARGEST) {
            throw Refusals.exhausted("the cost has a size of " + size + ", over the limit of " + LARGEST
                    + ". Each of exp, log, sin, cos and atan2 counts as " + ELEMENTARY);
        }
        List<List<Integer>> names = IntStream.range(0, nodes.size())
                .mapToObj(i -> checked(nodes, i, scene, parameters.size()))
                .toList();
        if (givesCondition(nodes.getLast())) {
            throw new InvalidInputException("a cost must end in a number, not in a condition");
        }
        return scene.withCost(scene.cost()
                .withCustom(new ExpressionCost(List.copyOf(nodes), names))
                .withCustomParameters(parameters));
    }

    @Override
    public Real of(Step step) {
        List<Object> traced = new ArrayList<>();
        for (CostNode node : nodes) {
            List<Object> operands =
                    node.getOperandsList().stream().map(traced::get).toList();
            traced.add(operationOf(node).trace().apply(new Arguments(node, operands, names.get(traced.size()), step)));
        }
        return (Real) traced.getLast();
    }

    /** Gives the indices of a node's names. */
    private static List<Integer> checked(List<CostNode> nodes, int at, Scene scene, int parameters) {
        CostNode node = nodes.get(at);
        Operation operation = operationOf(node);
        String operands = node.getOperandsList().stream()
                .map(place -> place < 0 || place >= at ? "-" : givesCondition(nodes.get(place)) ? "c" : "r")
                .collect(Collectors.joining());
        String kinds = operation.only("obj");
        if (!operands.equals(operation.only("rc"))
                || node.getNamesCount() != kinds.length()
                || node.getValuesCount() != operation.only("v").length()
                || !node.getValuesList().stream().allMatch(value -> Float.isFinite(value.floatValue()))) {
            throw new InvalidInputException(
                    "node " + at + " of the cost does not have the earlier operands, names and finite values that '"
                            + node.getOp() + "' takes");
        }
        if (node.getIndex() < 0 || node.getIndex() >= (node.getOp().equals("parameter") ? parameters : 3)) {
            throw new InvalidInputException("the cost asks for index " + node.getIndex() + " of '" + node.getOp()
                    + "', and there are " + parameters + " cost parameters");
        }
        return IntStream.range(0, kinds.length())
                .mapToObj(i -> switch (kinds.charAt(i)) {
                    case 'b' -> scene.bodyIndex(node.getNames(i));
                    case 'j' -> scene.jointIndex(node.getNames(i));
                    default -> node.getNames(i).isEmpty() ? 0 : scene.objectIndex(node.getNames(i));
                })
                .toList();
    }

    private static boolean givesCondition(CostNode node) {
        return operationOf(node).form().endsWith("?");
    }

    private static Operation operationOf(CostNode node) {
        Operation operation = OPERATIONS.get(node.getOp());
        if (operation == null) {
            throw new InvalidInputException(Names.unknown("operation of a cost", node.getOp(), OPERATIONS.keySet()));
        }
        return operation;
    }

    private static Map.Entry<String, Operation> plain(String name, String form, Function<Arguments, Object> trace) {
        return Map.entry(name, new Operation(form, 1, trace));
    }

    private static Map.Entry<String, Operation> elementary(
            String name, String form, Function<Arguments, Object> trace) {
        return Map.entry(name, new Operation(form, ELEMENTARY, trace));
    }
}
