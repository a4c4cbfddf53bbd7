<qgis version="3.22.16" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" classificationMin="1" classificationMax="1000">
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" classificationMode="1" clip="0" minimumValue="1" maximumValue="1000">
          <item value="1" color="#fde725" alpha="255" label="1 Ω·m" />
          <item value="2" color="#bdde2e" alpha="255" label="2 Ω·m" />
          <item value="5" color="#69cc5b" alpha="255" label="5 Ω·m" />
          <item value="10" color="#3ab776" alpha="255" label="10 Ω·m" />
          <item value="20" color="#25a086" alpha="255" label="20 Ω·m" />
          <item value="50" color="#27818d" alpha="255" label="50 Ω·m" />
          <item value="100" color="#31678d" alpha="255" label="100 Ω·m" />
          <item value="200" color="#3d4d89" alpha="255" label="200 Ω·m" />
          <item value="500" color="#462473" alpha="255" label="500 Ω·m" />
          <item value="1000" color="#440154" alpha="255" label="1000 Ω·m" />
          <rampLegendSettings useContinuousLegend="0" />
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
