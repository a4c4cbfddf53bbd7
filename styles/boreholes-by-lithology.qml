<qgis version="3.22.16" styleCategories="Symbology">
  <renderer-v2 type="categorizedSymbol" attr="&quot;main_lithology&quot;">
    <categories>
      <category value="clay" label="clay" symbol="0" render="true" />
      <category value="silt" label="silt" symbol="1" render="true" />
      <category value="sand" label="sand" symbol="2" render="true" />
      <category value="gravel" label="gravel" symbol="3" render="true" />
      <category value="organic" label="organic" symbol="4" render="true" />
      <category value="mixed" label="mixed" symbol="5" render="true" />
      <category value="limestone" label="limestone" symbol="6" render="true" />
      <category value="shale" label="shale" symbol="7" render="true" />
      <category value="sandstone" label="sandstone" symbol="8" render="true" />
      <category value="rock" label="rock" symbol="9" render="true" />
      <category value="soil" label="soil" symbol="10" render="true" />
      <category value="undescribed" label="undescribed" symbol="11" render="true" />
      <category value="" label="unknown" symbol="12" render="true" />
    </categories>
    <symbols>
      <symbol type="marker" alpha="1" name="0">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="140,81,10,255" type="QString" />
            <Option name="size" value="2.4" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="1">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="199,180,138,255" type="QString" />
            <Option name="size" value="2.4" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="2">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="255,217,47,255" type="QString" />
            <Option name="size" value="2.4" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="3">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="242,142,43,255" type="QString" />
            <Option name="size" value="2.4" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="4">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="59,59,42,255" type="QString" />
            <Option name="size" value="2.4" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="5">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="176,122,161,255" type="QString" />
            <Option name="size" value="2.4" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="6">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="118,200,147,255" type="QString" />
            <Option name="size" value="2.4" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="7">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="107,122,143,255" type="QString" />
            <Option name="size" value="2.4" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="8">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="232,160,135,255" type="QString" />
            <Option name="size" value="2.4" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="9">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="209,73,91,255" type="QString" />
            <Option name="size" value="2.4" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="10">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="122,139,58,255" type="QString" />
            <Option name="size" value="2.4" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="11">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="221,221,221,255" type="QString" />
            <Option name="size" value="2.4" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" name="12">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" value="circle" type="QString" />
            <Option name="color" value="255,255,255,255" type="QString" />
            <Option name="size" value="2.4" type="QString" />
            <Option name="outline_color" value="0,0,0,255" type="QString" />
            <Option name="outline_width" value="0.2" type="QString" />
            <Option name="outline_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
