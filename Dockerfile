ARG BUILD_IMAGE=maven:3.9.9-eclipse-temurin-21
ARG RUNTIME_IMAGE=eclipse-temurin:21.0.7_6-jre-noble

FROM ${BUILD_IMAGE} AS poms
COPY . /all
RUN mkdir /poms && cd /all && cp -r --parents .mvn pom.xml */pom.xml */*/pom.xml proto/src /poms

FROM ${BUILD_IMAGE} AS build
WORKDIR /build
# A build with no Java sources fetches every dependency, into a layer that lasts until a pom or a proto changes.
COPY --from=poms /poms .
RUN mvn -B -q -Dquick -Dmaven.test.skip=true -pl lab -am package
COPY . .
RUN mvn -B -q -o -Dquick -Dmaven.test.skip=true -pl lab -am package \
 && install -D -m 755 -t /opt/akelab/bin dist/bin/akelab dist/akelab-health \
 && install -D -m 644 -t /opt/akelab/lib lab/target/akelab.jar lab/local/src/main/resources/io/akelab/lab/local/*.options \
 && install -D -m 644 -t /opt/akelab/scenarios scenarios/*.yaml

FROM ${RUNTIME_IMAGE}
COPY --from=build /opt/akelab /opt/akelab
ENV PATH=/opt/akelab/bin:$PATH
WORKDIR /opt/akelab
# One run over TLS records the classes that a node loads, so that each container starts sooner.
RUN echo 'akelab:x:10001:10001::/tmp:/bin/false' >>/etc/passwd \
 && install -d -o 10001 -g 10001 /var/lib/akelab \
 && echo '{lab: {links: [{transport: tls}], access: {credentials: /tmp/first/keys}}, steps: [register: {ue: ue1, cell: gnb1}]}' >/tmp/first.yaml \
 && AKELAB_JAVA_OPTS=-XX:ArchiveClassesAtExit=lib/classes.jsa akelab run /tmp/first.yaml \
 && rm -r /tmp/first /tmp/first.yaml \
 && chmod a+r lib/classes.jsa
# Half of the memory limit is heap, which leaves room for a command run beside the node.
ENV AKELAB_JAVA_OPTS=-XX:MaxRAMPercentage=50
USER 10001:10001
CMD ["akelab", "--help"]
