package dev.baton.internal.limit.http;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.Objects;

/** A request whose body has been read already. */
final class BufferedRequest extends HttpServletRequestWrapper {
    private final Spool spool;
    private final InputStream body;
    private long position;

    BufferedRequest(HttpServletRequest request, Spool spool) {
        super(request);
        this.spool = spool;
        this.body = spool.input();
    }

    @Override
    public long getContentLengthLong() {
        return spool.size();
    }

    @Override
    public BufferedReader getReader() throws IOException {
        return new BufferedReader(
                new InputStreamReader(body, Objects.requireNonNullElse(getCharacterEncoding(), "UTF-8")));
    }

    @Override
    public ServletInputStream getInputStream() {
        return new ServletInputStream() {
            @Override
            public int read() throws IOException {
                position++;
                return body.read();
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = body.read(into, offset, length);
                position += Math.max(0, count);
                return count;
            }

            @Override
            public boolean isFinished() {
                return position >= spool.size();
            }

            @Override
            public boolean isReady() {
                return true;
            }

            @Override
            public void setReadListener(ReadListener listener) {
                throw new IllegalStateException("The body has been read already");
            }
        };
    }
}
