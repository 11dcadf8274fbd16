package org.hydrosoft.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.Context;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Admits calls that have the token, so many at a time. A request is read only once its call is admitted; until then
 * flow control keeps it with its client. That bounds the memory that requests take.
 */
final class Gate implements ServerInterceptor {
    private static final Metadata.Key<String> AUTHORIZATION =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);
    private static final long POLL_MILLISECONDS = 50;

    private final Optional<String> token;
    private final Semaphore running;
    private final Semaphore waiting;

    Gate(Optional<String> token, Limits limits) {
        this.token = token;
        running = new Semaphore(limits.calls(), true);
        waiting = new Semaphore(limits.waitingCalls());
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        Status status = hasToken(headers)
                ? awaitTurn()
                : Status.UNAUTHENTICATED.withDescription("the token is missing or wrong");
        if (!status.isOk()) {
            call.close(status, new Metadata());
            return new ServerCall.Listener<>() {};
        }
        return new SimpleForwardingServerCallListener<>(next.startCall(call, headers)) {
            @Override
            public void onComplete() {
                running.release();
                super.onComplete();
            }

            @Override
            public void onCancel() {
                running.release();
                super.onCancel();
            }
        };
    }

    private boolean hasToken(Metadata headers) {
        byte[] given =
                Objects.requireNonNullElse(headers.get(AUTHORIZATION), "").getBytes(UTF_8);
        return token.isEmpty() || MessageDigest.isEqual(given, ("Bearer " + token.get()).getBytes(UTF_8));
    }

    private Status awaitTurn() {
        if (!waiting.tryAcquire()) {
            return Status.RESOURCE_EXHAUSTED.withDescription("too many calls are waiting (--max-calls): try again");
        }
        try {
            while (!running.tryAcquire(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                if (Context.current().isCancelled()) {
                    return Status.CANCELLED;
                }
            }
            return Status.OK;
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return Status.UNAVAILABLE.withDescription("the server is stopping");
        } finally {
            waiting.release();
        }
    }
}
