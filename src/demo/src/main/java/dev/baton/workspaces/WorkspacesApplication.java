package dev.baton.workspaces;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class WorkspacesApplication {
    public static void main(String[] arguments) {
        SpringApplication.run(WorkspacesApplication.class, arguments);
    }
}
