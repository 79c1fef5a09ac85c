// source: iceberg#13935
// buggy: org.apache.iceberg:iceberg-arrow:1.9.2+org.apache.iceberg:iceberg-data:1.9.2
// org.apache.iceberg:iceberg-parquet:1.9.2+org.apache.iceberg:iceberg-core:1.9.2
// org.apache.iceberg:iceberg-api:1.9.2+org.apache.hadoop:hadoop-client-runtime:3.4.1
// org.slf4j:slf4j-nop:2.0.20
// fixed: org.apache.iceberg:iceberg-arrow:1.10.0+org.apache.iceberg:iceberg-data:1.10.0
// org.apache.iceberg:iceberg-parquet:1.10.0+org.apache.iceberg:iceberg-core:1.10.0
// org.apache.iceberg:iceberg-api:1.10.0+org.apache.hadoop:hadoop-client-runtime:3.4.1
// org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: org.apache.iceberg.arrow.vectorized.VectorizedArrowReader.read
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import java.util.Map;
import org.apache.iceberg.*;
import org.apache.iceberg.arrow.ArrowAllocation;
import org.apache.iceberg.arrow.vectorized.*;
import org.apache.iceberg.catalog.*;
import org.apache.iceberg.data.GenericRecord;
import org.apache.iceberg.data.parquet.GenericParquetWriter;
import org.apache.iceberg.inmemory.InMemoryCatalog;
import org.apache.iceberg.io.DataWriter;
import org.apache.iceberg.parquet.Parquet;
import org.apache.iceberg.types.Types;

/** A table is scanned whose column starts with few distinct values and goes on with many. */
public class IcebergDictionaryOutgrown {
  private static final Schema ORDERS =
      new Schema(Types.NestedField.required(1, "product", Types.StringType.get()));

  public static void main(String[] args) throws Exception {
    try (InMemoryCatalog catalog = new InMemoryCatalog()) {
      catalog.initialize("memory", Map.of());
      catalog.createNamespace(Namespace.of("shop"));
      Table orders = catalog.createTable(TableIdentifier.of("shop", "orders"), ORDERS);
      orders.newAppend().appendFile(write(orders)).commit();
      int rows = 0;
      try (var batches = new VectorizedTableScanIterable(orders.newScan(), 100, true)) {
        for (ColumnarBatch batch : batches) {
          rows += batch.numRows();
        }
      }
      System.out.println(rows + " rows");
      System.out.println(ArrowAllocation.rootAllocator().getAllocatedMemory() + " bytes in use");
    }
  }

  private static DataFile write(Table orders) throws Exception {
    DataWriter<GenericRecord> writer =
        Parquet.writeData(orders.io().newOutputFile(orders.location() + "/orders.parquet"))
            .forTable(orders)
            .createWriterFunc(GenericParquetWriter::create)
            .set(TableProperties.PARQUET_COMPRESSION, "uncompressed")
            .set(TableProperties.PARQUET_ROW_GROUP_SIZE_BYTES, "1")
            .set(TableProperties.PARQUET_DICT_SIZE_BYTES, "256")
            .build();
    try (writer) {
      for (int row = 0; row < 400; row++) {
        GenericRecord order = GenericRecord.create(ORDERS);
        order.setField("product", row < 200 ? "tea" : "blend " + row);
        writer.write(order);
      }
    }
    return writer.toDataFile();
  }
}
