package dev.revenant.app.demo;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpServerKeepAliveHandler;
import io.netty.util.concurrent.DefaultEventExecutor;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.EventExecutorGroup;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Serves its own customers on loopback for a few seconds. */
public final class Shop {
  private static final int LARGEST_REQUEST_BYTES = 64 * 1024;

  private final EventLoopGroup network =
      new MultiThreadIoEventLoopGroup(
          2, new DefaultThreadFactory("shop-io"), NioIoHandler.newFactory());
  private final EventExecutor warehouse = worker("warehouse");
  private final EventExecutor accounts = worker("accounts");
  private final EventExecutor clerk = worker("clerk");

  private Shop() {}

  public static void main(String[] arguments) throws InterruptedException {
    Shop shop = new Shop();
    try {
      InetSocketAddress address = shop.open();
      System.out.println("The shop is open on port " + address.getPort());
      int served = new Customers(address).visit(List.of(arguments).contains("quiet"));
      System.out.println("The shop closes after " + served + " requests");
    } finally {
      shop.close();
    }
  }

  private InetSocketAddress open() throws InterruptedException {
    ChannelInitializer<Channel> routes =
        new ChannelInitializer<>() {
          @Override
          protected void initChannel(Channel channel) {
            channel
                .pipeline()
                .addLast(
                    new HttpServerCodec(),
                    new HttpServerKeepAliveHandler(),
                    new HttpObjectAggregator(LARGEST_REQUEST_BYTES),
                    new CatalogHandler(),
                    new ReviewPreviewHandler(),
                    new OrderHandler(warehouse),
                    new InvoiceHandler(accounts),
                    new StockHandler(clerk),
                    new PhotoUploadHandler());
          }
        };
    return (InetSocketAddress)
        new ServerBootstrap()
            .group(network)
            .channel(NioServerSocketChannel.class)
            .childHandler(routes)
            .bind(InetAddress.getLoopbackAddress(), 0)
            .sync()
            .channel()
            .localAddress();
  }

  private void close() {
    for (EventExecutorGroup threads : List.of(warehouse, accounts, clerk, network)) {
      threads.shutdownGracefully(0, 5, TimeUnit.SECONDS).syncUninterruptibly();
    }
  }

  private static EventExecutor worker(String name) {
    return new DefaultEventExecutor(new DefaultThreadFactory(name));
  }
}
