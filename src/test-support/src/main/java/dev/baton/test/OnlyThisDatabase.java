package dev.baton.test;

import com.mongodb.ConnectionString;
import dev.baton.internal.store.setup.Fixtures;
import org.springframework.beans.factory.config.BeanPostProcessor;

/** Stops a start-up that connects in a way of its own, before a test seeds or empties a database that matters. */
record OnlyThisDatabase(ConnectionString address) implements BeanPostProcessor {
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (Fixtures.isClientOfAnother(bean, address)) {
            throw new IllegalStateException(
                    "The bean " + name + " connects to another database than the test's. Leave your"
                            + " own MongoClient or MongoConnectionDetails bean out of tests, with a profile.");
        }
        return bean;
    }
}
