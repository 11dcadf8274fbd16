package org.hydrosoft.cli.server;

import com.google.protobuf.InvalidProtocolBufferException;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.hydrosoft.InvalidInputException;

/** Turns failures into statuses. */
final class Refusals {
    /** A status travels in a header, and clients drop those over 8 KB. A character can take nine bytes there. */
    private static final int LONGEST_MESSAGE = 700;

    private Refusals() {}

    static StatusRuntimeException exhausted(String message) {
        return Status.RESOURCE_EXHAUSTED.withDescription(message).asRuntimeException();
    }

    /** Only a fault in the server itself is logged. */
    static Status statusOf(Throwable failure, Consumer<String> log) {
        String message = String.valueOf(failure.getMessage());
        return switch (failure) {
            case StatusRuntimeException refusal -> refusal.getStatus();
            case InvalidInputException _ -> described(Status.INVALID_ARGUMENT, message);
            case InvalidProtocolBufferException _ ->
                described(Status.INVALID_ARGUMENT, "the request is malformed: " + message);
            case CancellationException _ -> described(Status.CANCELLED, message);
            case OutOfMemoryError _ ->
                described(Status.RESOURCE_EXHAUSTED, "the server ran out of memory: use a smaller batch or scene");
            default -> {
                StringWriter trace = new StringWriter();
                failure.printStackTrace(new PrintWriter(trace));
                log.accept("an internal fault; please report it with this trace: " + trace);
                yield described(Status.INTERNAL, "an internal fault; the server's log has its trace: " + failure);
            }
        };
    }

    private static Status described(Status status, String message) {
        return status.withDescription(
                message.length() > LONGEST_MESSAGE ? message.substring(0, LONGEST_MESSAGE) + "..." : message);
    }
}
