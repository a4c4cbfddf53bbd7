<qgis version="3.22.16" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" classificationMin="0" classificationMax="150">
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" classificationMode="1" clip="0" minimumValue="0" maximumValue="150">
          <item value="0" color="#ffffd9" alpha="255" label="0 m" />
          <item value="20" color="#eaf7b1" alpha="255" label="20 m" />
          <item value="40" color="#bde5b5" alpha="255" label="40 m" />
          <item value="60" color="#73c8bd" alpha="255" label="60 m" />
          <item value="80" color="#37acc3" alpha="255" label="80 m" />
          <item value="100" color="#1f80b8" alpha="255" label="100 m" />
          <item value="120" color="#234da0" alpha="255" label="120 m" />
          <item value="140" color="#172978" alpha="255" label="140 m" />
          <item value="150" color="#081d58" alpha="255" label="150 m" />
          <rampLegendSettings useContinuousLegend="0" />
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
