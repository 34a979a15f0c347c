package dev.baton.internal.security;

import dev.baton.internal.transport.ClientInfo;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/**
 * What is left of a request once it has become a socket or a stream: the client's TLS certificates. Spring's check of a
 * certificate-bound token looks for them among the attributes of the thread's request.
 */
final class ConnectionAttributes implements RequestAttributes {

    private final Map<String, Object> attributes = new HashMap<>();

    private ConnectionAttributes(@Nullable Object certificates) {
        if (certificates != null) {
            attributes.put(ClientInfo.CERTIFICATES, certificates);
        }
    }

    static <T> T with(ClientInfo client, Supplier<T> work) {
        RequestAttributes before = RequestContextHolder.getRequestAttributes();
        RequestContextHolder.setRequestAttributes(new ConnectionAttributes(client.certificates()));
        try {
            return work.get();
        } finally {
            RequestContextHolder.setRequestAttributes(before);
        }
    }

    @Override
    public @Nullable Object getAttribute(String name, int scope) {
        return attributes.get(name);
    }

    @Override
    public void setAttribute(String name, Object value, int scope) {
        attributes.put(name, value);
    }

    @Override
    public void removeAttribute(String name, int scope) {
        attributes.remove(name);
    }

    @Override
    public String[] getAttributeNames(int scope) {
        return attributes.keySet().toArray(String[]::new);
    }

    @Override
    public void registerDestructionCallback(String name, Runnable callback, int scope) {}

    @Override
    public @Nullable Object resolveReference(String key) {
        return null;
    }

    @Override
    public String getSessionId() {
        throw new IllegalStateException("A socket or an event stream has no HTTP session");
    }

    @Override
    public Object getSessionMutex() {
        return this;
    }
}
