package dev.baton.internal.limit.http;

import dev.baton.internal.limit.Admission;
import dev.baton.internal.limit.Admission.Permit;
import dev.baton.internal.limit.RetryLater;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Makes a request whose body has arrived wait until it may run, or refuses it. Its token is verified only afterwards. */
public record AdmissionFilter(Admission admission, Refusals refusals) implements Filter {
    @Override
    public void doFilter(ServletRequest plain, ServletResponse answer, FilterChain rest)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) plain;
        HttpServletResponse response = (HttpServletResponse) answer;
        if (request.getDispatcherType() != DispatcherType.REQUEST) {
            rest.doFilter(request, response);
            return;
        }
        try (Permit permit = admission.arrive(0)) {
            permit.start(Math.max(0, request.getContentLengthLong()));
            request.setAttribute(Permit.ATTRIBUTE, permit);
            rest.doFilter(request, response);
            if (!request.isAsyncStarted() && response.getStatus() == HttpServletResponse.SC_UNAUTHORIZED) {
                refusals.meters().denial("bad_token", "");
            }
        } catch (RetryLater refused) {
            refusals.retryLater(refused, response);
        }
    }

    /** Gives up the request's permit. Call it before any write to the client, which may block. */
    public static void leave(HttpServletRequest request) {
        if (request.getAttribute(Permit.ATTRIBUTE) instanceof Permit permit) {
            permit.close();
        }
    }
}
