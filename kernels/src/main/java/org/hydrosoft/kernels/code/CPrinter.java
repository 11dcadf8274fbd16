package org.hydrosoft.kernels.code;

import static org.hydrosoft.kernels.code.Expression.literal;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.hydrosoft.kernels.code.Expression.Variable;

/** Prints statements as C, with OpenCL's names for what plain C lacks. */
public final class CPrinter {
    private final StringBuilder text = new StringBuilder();

    /** The names of those that a dispatch chooses from. */
    private final List<String> procedures;

    private int depth;

    CPrinter(List<String> procedures) {
        this.procedures = procedures;
    }

    public static String function(String name, FloatFunction function) {
        CPrinter out = new CPrinter(List.of());
        out.braced("static float " + name + "(" + declared(function.parameters()) + ")", () -> {
            function.body().forEach(out::print);
            out.line("return " + of(function.result()) + ";");
        });
        return out.text();
    }

    public static String literal(float number) {
        return Float.isNaN(number)
                ? "NAN"
                : Float.isFinite(number) ? number + "f" : number > 0 ? "INFINITY" : "-INFINITY";
    }

    void print(Statement statement) {
        switch (statement) {
            case Statement.Assign(Variable variable, Expression value, boolean declares) ->
                line((declares ? declared(variable) : variable.name()) + " = " + of(value) + ";");
            case Statement.Store store -> line(of(store.target()) + " = " + of(store.value()) + ";");
            case Statement.StoreWord store -> line(of(store.target()) + " = " + of(store.value()) + ";");
            case Statement.TeamSum sum ->
                line("TEAM_SUM(" + list(List.of(sum.target(), sum.share(), sum.member())) + ");");
            case Statement.If branch -> braced("if (" + of(branch.condition()) + ")", branch.body());
            case Statement.While loop -> braced("while (" + of(loop.condition()) + ")", loop.body());
            case Statement.Dispatch dispatch -> dispatch(dispatch);
            case Statement.Piece piece -> piece.body().forEach(this::print);
            case Statement.EachThread each ->
                braced("/* each thread */", () -> {
                    line(declared(each.thread()) + " = get_local_id(0);");
                    each.body().forEach(this::print);
                });
            case Statement.Barrier _ -> line("barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE);");
        }
    }

    private void dispatch(Statement.Dispatch dispatch) {
        String arguments = "(memory, script, header, shared, window, " + list(dispatch.arguments()) + ");";
        braced("switch (" + of(dispatch.number()) + ")", () -> {
            for (int i = 0; i < procedures.size(); i++) {
                line("case " + i + ": " + procedures.get(i) + arguments + " break;");
            }
        });
    }

    void braced(String heading, List<Statement> body) {
        braced(heading, () -> body.forEach(this::print));
    }

    void braced(String heading, Runnable body) {
        line(heading + " {");
        depth++;
        body.run();
        depth--;
        line("}");
    }

    void line(String line) {
        text.repeat("  ", depth).append(line).append('\n');
    }

    String text() {
        return text.toString();
    }

    static String declared(List<Variable> variables) {
        return variables.stream().map(CPrinter::declared).collect(Collectors.joining(", "));
    }

    private static String declared(Variable variable) {
        return switch (variable.type()) {
                    case INT -> "int ";
                    case FLOAT -> "float ";
                    case BOOLEAN -> "bool ";
                    case ADDRESS -> "__global float *";
                    case LOCAL_ADDRESS -> "__local float *";
                }
                + variable.name();
    }

    private static String of(Expression expression) {
        return switch (expression) {
            case Expression.Constant constant -> of(constant);
            case Variable variable -> variable.name();
            case Expression.Given given ->
                switch (given) {
                    case MEMORY -> "memory";
                    case LOCAL -> "shared";
                    case GROUP -> "(int) get_group_id(0)";
                };
            case Expression.Word word -> word.array().name().toLowerCase(Locale.ROOT) + "[" + of(word.index()) + "]";
            case Expression.Element element -> inner(element.address()) + "[" + of(element.offset()) + "]";
            case Expression.Apply apply -> of(apply.operator(), apply.operands());
        };
    }

    private static String of(Expression.Constant constant) {
        float number = (float) constant.value();
        return switch (constant.type()) {
            case INT, ADDRESS, LOCAL_ADDRESS -> Integer.toString((int) constant.value());
            case BOOLEAN -> Boolean.toString(number != 0);
            case FLOAT -> literal(number);
        };
    }

    private static String of(Expression.Operator operator, List<Expression> operands) {
        List<String> texts = operands.stream().map(CPrinter::inner).toList();
        return switch (operator) {
            case ADD -> String.join(" + ", texts);
            case SUBTRACT -> String.join(" - ", texts);
            case MULTIPLY -> String.join(" * ", texts);
            case DIVIDE -> String.join(" / ", texts);
            case REMAINDER -> String.join(" % ", texts);
            case LESS -> String.join(" < ", texts);
            case XOR -> String.join(" ^ ", texts);
            case SHIFT_RIGHT -> String.join(" >> ", texts);
            case ROTATE_LEFT -> "rotate(" + list(operands) + ")";
            case WRAPPING_ADD -> "(int) ((unsigned) " + String.join(" + ", texts) + ")";
            case AND, BIT_AND -> String.join(" & ", texts);
            case NEGATE -> "-" + texts.getFirst();
            case SELECT -> texts.get(0) + " ? " + texts.get(1) + " : " + texts.get(2);
            case TO_INT -> "(int) " + texts.getFirst();
            case TO_FLOAT -> "(float) " + texts.getFirst();
            case ROUND -> "rint(" + list(operands) + ")";
            case FMA, SQRT, FABS, MIN -> operator.name().toLowerCase(Locale.ROOT) + "(" + list(operands) + ")";
            case POWER_OF_TWO, TO_INDEX -> operator.name() + "(" + list(operands) + ")";
        };
    }

    private static String inner(Expression operand) {
        String text = of(operand);
        return operand instanceof Expression.Apply || text.startsWith("-") ? "(" + text + ")" : text;
    }

    private static String list(List<Expression> expressions) {
        return expressions.stream().map(CPrinter::of).collect(Collectors.joining(", "));
    }
}
