import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.apache.solr.embedded.JettyConfig;
import org.apache.solr.embedded.JettySolrRunner;
import org.apache.zookeeper.server.ServerCnxnFactory;
import org.apache.zookeeper.server.ZooKeeperServer;

/**
 * ZooKeeper and Solr nodes on loopback: Cluster FOLDER NODES.
 *
 * <p>Prints the nodes' URLs, then obeys "stop N" and "start N" until its input ends. Of the test
 * framework it uses only the Jetty runner, so nothing is randomised or mocked.
 *
 * <p>With 0 nodes it prints ZooKeeper's address. Given such an address as a third argument, it
 * starts no ZooKeeper, and its nodes join that one.
 */
public final class Cluster {
  private static final String SOLR_XML =
      """
      <solr>
        <solrcloud>
          <str name="host">127.0.0.1</str>
          <int name="hostPort">${hostPort:0}</int>
          <str name="hostContext">solr</str>
          <str name="zkHost">%s</str>
          <int name="zkClientTimeout">30000</int>
        </solrcloud>
      </solr>
      """;

  public static void main(String[] arguments) {
    int status = 0;
    try {
      String joined = arguments.length > 2 ? arguments[2] : null;
      run(Path.of(arguments[0]), Integer.parseInt(arguments[1]), joined);
    } catch (Throwable error) {
      error.printStackTrace();
      status = 1;
    }
    Runtime.getRuntime().halt(status); // Solr's threads would keep the JVM alive
  }

  private static void run(Path folder, int count, String joined) throws Exception {
    String zooKeeper =
        joined != null
            ? joined
            : startZooKeeper(Files.createDirectories(folder.resolve("zookeeper")));
    List<JettySolrRunner> nodes = new ArrayList<>();
    List<String> urls = new ArrayList<>();
    for (int number = 0; number < count; number++) {
      JettySolrRunner node = startNode(folder.resolve("node" + number), zooKeeper);
      nodes.add(node);
      urls.add(node.getBaseUrl().toString());
    }
    System.out.println("ready " + (count == 0 ? zooKeeper : String.join(",", urls)));
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      String[] words = line.split(" ");
      JettySolrRunner node = nodes.get(Integer.parseInt(words[1]));
      if (words[0].equals("stop")) {
        node.stop();
      } else {
        node.start();
      }
      System.out.println("ready " + line);
    }
  }

  private static String startZooKeeper(Path folder) throws Exception {
    ServerCnxnFactory listener =
        ServerCnxnFactory.createFactory(new InetSocketAddress("127.0.0.1", 0), 100);
    listener.startup(new ZooKeeperServer(folder.toFile(), folder.toFile(), 2000));
    return "127.0.0.1:" + listener.getLocalPort();
  }

  private static JettySolrRunner startNode(Path home, String zooKeeper) throws Exception {
    Files.createDirectories(home);
    Files.writeString(home.resolve("solr.xml"), SOLR_XML.formatted(zooKeeper));
    // A node's port is part of its name, so a folder that is used again needs the same one.
    Path kept = home.resolve("port");
    int port = Files.exists(kept) ? Integer.parseInt(Files.readString(kept)) : 0;
    JettyConfig config = JettyConfig.builder().setContext("/solr").setPort(port).build();
    JettySolrRunner node = new JettySolrRunner(home.toString(), new Properties(), config);
    node.start();
    Files.writeString(kept, Integer.toString(node.getLocalPort()));
    return node;
  }
}
