<qgis version="3.22.16" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" classificationMin="0.001" classificationMax="1">
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" classificationMode="1" clip="0" minimumValue="0.001" maximumValue="1">
          <item value="0.001" color="#440154" alpha="255" label="0.001 S/m" />
          <item value="0.002" color="#462473" alpha="255" label="0.002 S/m" />
          <item value="0.005" color="#3d4d89" alpha="255" label="0.005 S/m" />
          <item value="0.01" color="#31678d" alpha="255" label="0.01 S/m" />
          <item value="0.02" color="#27818d" alpha="255" label="0.02 S/m" />
          <item value="0.05" color="#25a086" alpha="255" label="0.05 S/m" />
          <item value="0.1" color="#3ab776" alpha="255" label="0.1 S/m" />
          <item value="0.2" color="#69cc5b" alpha="255" label="0.2 S/m" />
          <item value="0.5" color="#bdde2e" alpha="255" label="0.5 S/m" />
          <item value="1" color="#fde725" alpha="255" label="1 S/m" />
          <rampLegendSettings useContinuousLegend="0" />
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
