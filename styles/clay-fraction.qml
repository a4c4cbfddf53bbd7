<qgis version="3.22.16" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" classificationMin="0" classificationMax="1">
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" classificationMode="1" clip="0" minimumValue="0" maximumValue="1">
          <item value="0" color="#ffffe5" alpha="255" label="0" />
          <item value="0.1" color="#fff9c4" alpha="255" label="0.1" />
          <item value="0.2" color="#feeba2" alpha="255" label="0.2" />
          <item value="0.30000000000000004" color="#fed777" alpha="255" label="0.3" />
          <item value="0.4" color="#febb47" alpha="255" label="0.4" />
          <item value="0.5" color="#fe9929" alpha="255" label="0.5" />
          <item value="0.6000000000000001" color="#f07818" alpha="255" label="0.6" />
          <item value="0.7000000000000001" color="#d95a09" alpha="255" label="0.7" />
          <item value="0.8" color="#b84203" alpha="255" label="0.8" />
          <item value="0.9" color="#8f3104" alpha="255" label="0.9" />
          <item value="1" color="#662506" alpha="255" label="1" />
          <rampLegendSettings useContinuousLegend="0" />
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
