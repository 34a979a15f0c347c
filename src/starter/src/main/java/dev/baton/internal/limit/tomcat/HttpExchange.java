package dev.baton.internal.limit.tomcat;

import org.apache.coyote.Request;
import org.apache.tomcat.util.net.NioEndpoint.NioSocketWrapper;

/** A request in progress on one connection, and how well its client keeps up. Only the watchdog's thread measures it. */
final class HttpExchange {
    // So that a client which has yet to send its first packet does not count as the slowest.
    private static final int HEAD_START = 1024;

    final NioSocketWrapper socket;
    volatile boolean onThread;

    private final Request request;
    private long lastCount;
    private long transferred;
    private long waitedNanos;
    private long behindNanos;

    HttpExchange(NioSocketWrapper socket, Request request) {
        this.socket = socket;
        this.request = request;
    }

    /** During a request, Tomcat asks to be told of a socket only when it has found nothing to read or no room to write. */
    boolean waitsForClient() {
        return socket.interestOps() != 0;
    }

    /** Notes a time of waiting, which the bytes since the last call make up for at {@code minRate} a second. */
    void waited(long nanos, long minRate) {
        long count = request.getBytesRead() + request.getResponse().getContentWritten();
        // The counts start again with each request on the connection.
        long progress = count < lastCount ? count : count - lastCount;
        lastCount = count;
        transferred += progress;
        waitedNanos += nanos;
        behindNanos = Math.max(0, behindNanos - (long) (progress * 1e9 / minRate)) + nanos;
    }

    /** How far the client has fallen behind the least rate. Being ahead earns nothing for later. */
    long behindNanos() {
        return behindNanos;
    }

    double bytesPerNano() {
        return (double) (transferred + HEAD_START) / Math.max(1, waitedNanos);
    }
}
